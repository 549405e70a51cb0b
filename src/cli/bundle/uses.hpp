// The names that code spells, each with the most arguments that it may be called with. Unlike code.hpp, this takes
// any text.
#pragma once

#include <map>

#include "bundle/code.hpp"

namespace modcomb::cli {

class Uses {
 public:
  static constexpr std::size_t any_number = ~std::size_t{0};

  void add(std::string_view name, std::size_t arguments = any_number);
  [[nodiscard]] bool contains(std::string_view name, std::size_t least_arguments = 0) const;
  [[nodiscard]] Names names() const;

 private:
  std::map<std::string_view, std::size_t> most_arguments_;
};

/// An upper bound for the name at i, which is outside any macro's definition. `spreading` are the macros that may
/// expand to a comma or a lone bracket.
std::size_t most_arguments(const Code& code, std::size_t i, const Names& spreading);

}  // namespace modcomb::cli
