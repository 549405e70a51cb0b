// Follows a program's directives, to tell which of its code is compiled.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bundle/conditions.hpp"

namespace modcomb::cli {

class Branches {
 public:
  /// What is taken for a macro that the program does not define.
  enum class Setting {
    anywhere,    ///< Nothing: a flag or another header may define it.
    at_a_judge,  ///< ONLINE_JUDGE and its like are defined, the compiler's own may be, and LOCAL and the rest are not.
  };

  explicit Branches(Setting setting) : setting_(setting) {}

  void follow(const Directive& directive);

  /// Whether the code after the last directive is compiled.
  [[nodiscard]] Truth compiled() const { return chains_.empty() ? Truth::yes : chains_.back().compiled; }
  [[nodiscard]] bool in_condition() const { return !chains_.empty(); }

  /// What a macro is here, provided that this code is compiled.
  [[nodiscard]] Macro macro(std::string_view name) const;
  void set(std::string_view name, const Macro& value);
  /// Takes a macro for undefined so far, unless the program has defined it.
  void presume_undefined(std::string_view name) { macros_.emplace(name, undefined_macro); }

 private:
  using Macros = std::map<std::string, Macro, std::less<>>;

  /// An #if with its #elif and #else.
  struct Chain {
    Truth outer;              ///< Whether the code around it is compiled.
    Truth taken = Truth::no;  ///< Whether any branch so far is chosen.
    Truth compiled = Truth::no;
    bool doubtful = false;  ///< This branch may or may not be chosen.
    Macros before{};        ///< The earlier states of the macros that a doubtful branch has changed.
    Macros after{};         ///< What holds of those whichever branch is chosen.
  };

  [[nodiscard]] Macro outside(std::string_view name) const;
  void start_branch(const Directive& directive);
  void end_branch();

  Setting setting_;
  Macros macros_;
  std::vector<Chain> chains_;
};

}  // namespace modcomb::cli
