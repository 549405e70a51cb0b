// Divides library code into its declarations, down to the members of classes.
#pragma once

#include <vector>

#include "bundle/code.hpp"

namespace modcomb::cli {

struct Declaration {
  enum class Kind {
    group,     ///< The file, a namespace or an #if, which matters only for what it holds.
    named,     ///< It has no effect unless something spells its name.
    implicit,  ///< It may act unnamed: a constructor, an operator, a field, a virtual function, an #include.
  };

  Kind kind = Kind::implicit;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t parent = 0;
  std::size_t enclosing_class = 0;  ///< 0 outside any.
  std::string_view name{};
  std::string_view qualifier{};  ///< The X of a definition of X::name.
  std::size_t parameters = 0;
  std::size_t least_arguments = 0;
  bool is_class = false;
  bool has_bases = false;
  bool is_directive = false;
  bool is_operator = false;
};

struct Outline {
  std::vector<Declaration> declarations;  ///< The file is first, and each comes before those within it.
  std::vector<std::size_t> owners;        ///< For each token, the innermost declaration that holds it.
};

Outline outline_of(const Code& code);

}  // namespace modcomb::cli
