#include "numbers/constants.hpp"

#include <algorithm>
#include <string>

#include "numbers/number.hpp"
#include "numbers/text.hpp"

namespace modcomb::cli {
namespace {

/// The place of the comma that ends the first assignment. A comma before a digit is part of a number.
std::size_t assignment_end(std::string_view list) {
  std::size_t end = find_outside(list, ",");
  while (end != npos && leading_digits(list.substr(end + 1)) > 0) end = find_outside(list, ",", end + 1);
  return end;
}

}  // namespace

std::vector<Constant> read_constants(std::string_view list) {
  std::vector<Constant> constants;
  for (std::size_t end = 0; end != npos; list.remove_prefix(end == npos ? 0 : end + 1)) {
    end = assignment_end(list);
    const std::string_view assignment = list.substr(0, end);
    const std::size_t equals = assignment.find('=');
    const std::string name(trimmed(assignment.substr(0, equals)));
    if (equals == npos || !is_name(name))
      throw bad_input(cite(assignment) + " for --let is not a name and a value, such as n=5");
    if (find_constant(constants, name) != nullptr) throw bad_input("--let gives " + name + " more than once");
    const mpq_class value =
        read_fraction_argument(assignment.substr(equals + 1), "for " + name + " in --let", constants);
    constants.push_back({name, value});
  }
  return constants;
}

const Constant* find_constant(Constants constants, std::string_view name) {
  const auto named = [&](const Constant& constant) { return constant.name == name; };
  const auto found = std::find_if(constants.begin(), constants.end(), named);
  return found == constants.end() ? nullptr : &*found;
}

}  // namespace modcomb::cli
