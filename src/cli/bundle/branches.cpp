#include "bundle/branches.hpp"

#include <algorithm>

#include "bundle/code.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

Macro either_of(const Macro& a, const Macro& b) {
  return {a.defined == b.defined ? a.defined : Truth::maybe, a.value == b.value ? a.value : std::nullopt};
}

}  // namespace

Macro Branches::outside(std::string_view name) const {
  if (is_among(name, " __cplusplus __has_include ")) return {Truth::yes};
  if (setting_ == Setting::anywhere || name.starts_with('<') || is_library_macro(name)) return {};
  // A judge has none of the user's files, which is what __has_include("debug.h") asks.
  if (name.starts_with('"')) return undefined_macro;
  if (name.find("LOCAL") != npos || name.find("DEBUG") != npos || name == "__APPLE__") return undefined_macro;
  if (name.ends_with("ONLINE_JUDGE") || is_among(name, " ATCODER EVAL JUDGE LUOGU ")) return {Truth::yes, 1};
  return name.starts_with("__") || name.starts_with("_WIN") || name.starts_with("_GLIBCXX") ? Macro{} : undefined_macro;
}

Macro Branches::macro(std::string_view name) const {
  const auto found = macros_.find(name);
  return found == macros_.end() ? outside(name) : found->second;
}

void Branches::set(std::string_view name, const Macro& value) {
  if (compiled() == Truth::no) return;
  const auto chain = std::find_if(chains_.rbegin(), chains_.rend(), [](const Chain& each) { return each.doubtful; });
  if (chain != chains_.rend()) chain->before.emplace(name, macro(name));
  macros_[std::string(name)] = value;
}

void Branches::follow(const Directive& directive) {
  const Code line(directive.tokens());
  if (directive.opens_condition()) chains_.push_back({compiled()});
  if (directive.starts_branch() && in_condition()) {
    end_branch();
    start_branch(directive);
  } else if (directive.closes_condition() && in_condition()) {
    end_branch();
    const Macros after = std::move(chains_.back().after);
    chains_.pop_back();
    for (const auto& [name, value] : after) set(name, value);
  } else if (directive.name() == "define") {
    set(directive.argument(), {Truth::yes, line.size() == 5 ? decimal_value(line.token(3)) : std::nullopt});
  } else if (directive.name() == "undef") {
    // A header that the bundler cannot see may define it again.
    set(directive.argument(), setting_ == Setting::anywhere ? Macro{} : undefined_macro);
  } else if (directive.name() == "pragma" && directive.argument() == "pop_macro" && line[4].size() > 2) {
    set(line[4].substr(1, line[4].size() - 2), {});
  }
}

void Branches::start_branch(const Directive& directive) {
  Chain& chain = chains_.back();
  const MacroLookup lookup = [this](std::string_view name) { return macro(name); };
  const Truth condition = chain.taken == Truth::yes ? Truth::no : holds(directive, lookup);
  const Truth chosen = chain.taken == Truth::no ? condition : std::min(condition, Truth::maybe);
  chain.taken = std::max(chain.taken, condition);
  chain.doubtful = chosen == Truth::maybe;
  chain.compiled = std::min(chain.outer, chosen);
}

void Branches::end_branch() {
  Chain& chain = chains_.back();
  for (const auto& [name, before] : chain.before) {
    Macro& after = chain.after.emplace(name, before).first->second;
    after = either_of(after, macros_[name]);
    macros_[name] = before;
  }
  chain.before.clear();
}

}  // namespace modcomb::cli
