#include "words.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <span>
#include <utility>

#include "failure.hpp"
#include "flags.hpp"
#include "modcomb/detail/base/suggestion.hpp"
#include "numbers/text.hpp"

namespace modcomb::cli {
namespace {

bool looks_like_flag(std::string_view word) {
  return word.starts_with("--") || (word.size() > 1 && word[0] == '-' && is_letter(word[1]));
}

[[noreturn]] void refuse_unknown_flag(std::string_view word) {
  std::vector<std::string> names;
  for (const Flag& flag : flags()) names.emplace_back(flag.name);
  const std::string name(word.substr(0, word.find('=')));
  const std::string hint = detail::suggestion(name.starts_with("--") ? name : "-" + name, names);
  throw bad_input("unknown option " + cite(name) + (hint.empty() ? "; modcomb --help lists them" : hint));
}

/// The flag of a word such as --mod, --mod=7, -m or -m7, or null. Sets `attached` to any value within the word.
const Flag* flag_of(std::string_view word, std::string_view& attached) {
  const bool brief = !word.starts_with("--");
  const std::string_view name = word.substr(0, brief ? 2 : word.find('='));
  attached = word.substr(std::min(word.size(), name.size() + (brief ? 0 : 1)));
  for (const Flag& flag : flags()) {
    if (name == (brief ? flag.brief : flag.name)) return &flag;
  }
  return nullptr;
}

/// Whether the word spells a brief option, and could also be an operand, as -m+1 could.
bool has_two_readings(std::string_view word) {
  std::string_view attached;
  return looks_like_flag(word) && !word.starts_with("--") && flag_of(word, attached) != nullptr && word != "-h" &&
         word != "-help";
}

void set_flag(const Flag& flag, std::string_view value, Words& words) {
  const std::string name(flag.name);
  if (value.empty() || value.starts_with("--")) throw bad_input(name + " needs a value");
  const auto [entry, is_first] = words.values.emplace(flag.name, value);
  if (is_first) return;
  if (name != "--let") throw bad_input(name + " is given more than once");
  entry->second.append(",").append(value);
}

/// The command that the words name, or null.
const Command* command_of(const Words& words) {
  for (const Command& command : commands()) {
    if (!words.operands.empty() && command.name == words.operands[0]) return &command;
  }
  return nullptr;
}

/// Whether a word of a minus sign and a letter, which stands among the operands, is more likely one than a slip.
bool may_be_operand(std::string_view word, const Words& words) {
  const Command* command = command_of(words);
  if (command == nullptr || command->bundles()) return false;
  // Any name may be a column of the input, but -m7 is a modulus.
  if (command->evaluates() && !(word.starts_with("-m") && all_digits(word.substr(2))))
    return words.operands.size() == 2;
  const std::string_view name = leading_name(word.substr(1));
  const std::string_view rest = word.substr(1 + name.size());
  for (const std::string_view flag : {"--let", "--for", "--for-prime"}) {
    const std::vector<std::string_view> names =
        words.has(flag) ? names_in(*words.find(flag)) : std::vector<std::string_view>();
    if (std::find(names.begin(), names.end(), name) != names.end()) return true;
  }
  if (has_two_readings(word)) return rest.starts_with('(') && router::find_operation(name) != nullptr;
  return rest.find_first_of("+*/^!%(") != npos && rest.find('=') == npos;
}

/// Takes the words at the places `as_operands` for operands, though they spell options.
Words read_words(std::span<const char* const> all, std::span<const std::size_t> as_operands) {
  Words words;
  std::vector<std::string_view> doubtful;
  bool flags_ended = false;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::string_view word = all[i];
    std::string_view value;
    const Flag* const flag = looks_like_flag(word) ? flag_of(word, value) : nullptr;
    if (flags_ended || !looks_like_flag(word)) {
      words.operands.emplace_back(word);
    } else if (word == "--") {
      flags_ended = true;
    } else if (flag == nullptr || std::find(as_operands.begin(), as_operands.end(), i) != as_operands.end()) {
      if (word.starts_with("--")) refuse_unknown_flag(word);
      words.operands.emplace_back(doubtful.emplace_back(word));
    } else if (flag->value.empty()) {
      if (word.starts_with("--") && !value.empty() && value != "true")
        throw bad_input(std::string(flag->name) + " takes no value");
      words.values[flag->name];
    } else {
      set_flag(*flag, value.empty() && i + 1 < all.size() ? all[++i] : value, words);
    }
  }
  for (const std::string_view word : doubtful) {
    if (!may_be_operand(word, words)) refuse_unknown_flag(word);
  }
  return words;
}

/// That reading, if it is sound and gives the command all of its operands.
std::optional<Words> complete_reading(std::span<const char* const> all, std::span<const std::size_t> as_operands) {
  try {
    Words words = read_words(all, as_operands);
    const Command* command = command_of(words);
    if (command != nullptr && command->takes_operands(words.operands.size() - 1)) return words;
    return std::nullopt;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace

// A word with two readings is an option, unless the command needs it as an operand.
Words split_words(int argc, const char* const* argv) {
  constexpr std::size_t most_places = 8;
  const std::span<const char* const> all(argv + std::min(argc, 1), argv + argc);
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < all.size() && places.size() < most_places; ++i) {
    if (has_two_readings(all[i])) places.push_back(i);
  }
  for (int taken = 0; !places.empty() && std::cmp_less_equal(taken, places.size()); ++taken) {
    std::optional<Words> found;
    for (unsigned choice = 0; choice < 1U << places.size(); ++choice) {
      if (std::popcount(choice) != taken) continue;
      std::vector<std::size_t> as_operands;
      for (std::size_t i = 0; i < places.size(); ++i) {
        if ((choice >> i & 1U) != 0) as_operands.push_back(places[i]);
      }
      std::optional<Words> words = complete_reading(all, as_operands);
      if (words && found) {
        throw bad_input(cite(all[as_operands.back()]) +
                        " could be an option or an operand; put the operand in parentheses, or spell the option out");
      }
      if (words) found = std::move(words);
    }
    if (found) return *std::move(found);
  }
  return read_words(all, {});
}

}  // namespace modcomb::cli
