#include "bundle/reach.hpp"

#include <algorithm>

#include "bundle/outline.hpp"
#include "bundle/program.hpp"

namespace modcomb::cli {
namespace {

class Reach {
 public:
  Reach(std::span<const Token> library, const Uses& used)
      : code_(library),
        outline_(outline_of(code_)),
        declarations_(outline_.declarations),
        live_(declarations_.size()),
        used_within_(declarations_.size()),
        used_freely_(used),
        used_as_member_(used),
        spreading_(spreading_macros(library)) {
    for (const Declaration& declaration : declarations_) {
      if (declaration.is_class && declaration.qualifier != "std") classes_.insert(declaration.name);
      if (declaration.is_class && declaration.enclosing_class == 0) outer_classes_.insert(declaration.name);
      // Only one of a function's declarations shows its default arguments.
      std::size_t& least = least_arguments_.try_emplace(signature(declaration), Uses::any_number).first->second;
      least = std::min(least, declaration.least_arguments);
    }
  }

  std::vector<bool> run() {
    // A program may name a namespace that has nothing left in it.
    Names namespaces;
    for (std::size_t i = 0; i < declarations_.size(); ++i) {
      const Declaration& declaration = declarations_[i];
      if (declaration.kind == Kind::group && namespaces.insert(declaration.name).second) keep(i);
    }
    for (bool grew = true; grew;) {
      grew = false;
      for (std::size_t i = 0; i < declarations_.size(); ++i) {
        if (live_[i] || !is_needed(declarations_[i])) continue;
        keep(i);
        grew = true;
      }
    }
    std::vector<bool> kept;
    for (const std::size_t owner : outline_.owners) kept.push_back(live_[owner]);
    return kept;
  }

 private:
  using Kind = Declaration::Kind;
  using Signature = std::pair<std::string_view, std::size_t>;

  static Signature signature(const Declaration& declaration) { return {declaration.name, declaration.parameters}; }

  [[nodiscard]] bool is_needed(const Declaration& declaration) const {
    const std::size_t home = declaration.enclosing_class;
    const std::string_view name = declaration.name;
    if (declaration.kind == Kind::group || !live_[home]) return false;
    if (home == 0 && classes_.contains(declaration.qualifier)) {
      // A definition stands or falls with the declaration in its class.
      if (!live_classes_.contains(declaration.qualifier)) return false;
      return declaration.kind == Kind::implicit ||
             live_members_.contains({declaration.qualifier, signature(declaration)});
    }
    if (declaration.qualifier == "std" || (home == 0 && declaration.is_operator)) return has_live_subject(declaration);
    if (declaration.kind == Kind::implicit || is_standard_hook(name)) return true;
    const std::size_t least = least_arguments_.at(signature(declaration));
    if (home == 0 || declaration.is_directive)
      return used_freely_.contains(name, least) && !is_for_unused_class(declaration);
    if (declarations_[home].qualifier == "std") return true;
    return used_as_member_.contains(name, least) || used_within_[home].contains(name, least);
  }

  /// Whether it specialises a template for a class that nothing names.
  [[nodiscard]] bool is_for_unused_class(const Declaration& declaration) const {
    if (code_[declaration.begin] != "template") return false;
    std::size_t name = declaration.begin;
    while (name < declaration.end && code_[name].data() != declaration.name.data()) ++name;
    if (!code_.opens_template(name + 1)) return false;
    const Names parameters = names_in(code_.tokens().subspan(declaration.begin, name - declaration.begin));
    const std::size_t end = code_.after_group(name + 1);
    // Only a whole argument counts. Within one, a class may be a mere tool, as a trait is.
    for (std::size_t i = name + 2; i < end; ++i) {
      const std::string_view word = code_[i];
      const bool starts = is_among(code_[i - 1], " < , ");
      if (code_.opens_template(i + 1) || is_among(word, " ( [ { "))
        i = code_.after_group(code_.is_name(i) ? i + 1 : i) - 1;
      const bool whole = starts && is_among(code_[i + 1], " > , ");
      if (whole && outer_classes_.contains(word) && !parameters.contains(word) && !used_freely_.contains(word))
        return true;
    }
    return false;
  }

  /// An operator, or a specialisation of a standard template, matters only if a class that it is for does.
  [[nodiscard]] bool has_live_subject(const Declaration& declaration) const {
    bool has_subject = false;
    for (std::size_t i = declaration.begin; i < declaration.end && code_[i] != "{"; ++i) {
      if (live_classes_.contains(code_[i])) return true;
      has_subject = has_subject || classes_.contains(code_[i]);
    }
    return !has_subject;
  }

  /// Whether a plain name here may be a member of a class that does not enclose it.
  [[nodiscard]] bool sees_other_members(const Declaration& declaration) const {
    if (declaration.is_directive || !declaration.qualifier.empty()) return true;
    for (std::size_t i = declaration.enclosing_class; i != 0; i = declarations_[i].enclosing_class) {
      if (declarations_[i].has_bases || !declarations_[i].qualifier.empty()) return true;
    }
    if (declaration.is_class || declaration.kind == Kind::group) return false;
    for (std::size_t i = declaration.begin; i < declaration.end; ++i) {
      const bool derives = code_.is_lone_colon(i + 2) || code_[i + 2] == "final";
      if (derives && is_among(code_[i], " struct class ")) return true;
    }
    return false;
  }

  void keep(std::size_t index) {
    if (live_[index]) return;
    live_[index] = true;
    const Declaration& declaration = declarations_[index];
    keep(declaration.parent);
    if (declaration.is_class && declaration.qualifier != "std") live_classes_.insert(declaration.name);
    live_members_.insert({declarations_[declaration.enclosing_class].name, signature(declaration)});
    const bool open = sees_other_members(declaration);
    for (std::size_t i = declaration.begin; i < declaration.end; ++i) {
      const bool own_name = code_[i].data() == declaration.name.data() && declaration.kind == Kind::named;
      if (outline_.owners[i] == index && code_.is_name(i) && !own_name) note_use(i, declaration, open);
    }
  }

  void note_use(std::size_t i, const Declaration& user, bool open) {
    if (code_.is_foreign(i) && code_[i - 3] == "std") return;
    const std::string_view name = code_[i];
    const std::size_t arguments = user.is_directive ? Uses::any_number : most_arguments(code_, i, spreading_);
    if (open || code_.after_access(i) || code_.after_scope(i)) used_as_member_.add(name, arguments);
    if (code_.after_access(i) && !code_.is_scope(i + 1)) return;
    used_freely_.add(name, arguments);
    for (std::size_t home = user.enclosing_class; home != 0; home = declarations_[home].enclosing_class) {
      used_within_[home].add(name, arguments);
    }
  }

  const Code code_;
  const Outline outline_;
  const std::vector<Declaration>& declarations_;
  std::vector<bool> live_;
  std::vector<Uses> used_within_;  ///< For each class, the plain names in its live members.
  Uses used_freely_;
  Uses used_as_member_;
  const Names spreading_;
  std::map<Signature, std::size_t> least_arguments_;
  Names outer_classes_;
  Names classes_;
  Names live_classes_;
  std::set<std::pair<std::string_view, Signature>> live_members_;
};

}  // namespace

bool is_standard_hook(std::string_view name) {
  return is_among(name,
                  " allocate begin const_iterator data deallocate difference_type element_type empty end get "
                  "is_transparent iterator iterator_category lock pointer push_back rbegin reference rend result_type "
                  "size size_type swap try_lock type unlock value_type what ");
}

std::vector<bool> reachable(std::span<const Token> library, const Uses& used) { return Reach(library, used).run(); }

}  // namespace modcomb::cli
