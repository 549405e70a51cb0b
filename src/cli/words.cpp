#include "words.hpp"

#include "failure.hpp"
#include "flags.hpp"
#include "suggestion.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

bool looks_like_flag(std::string_view word) {
  return word.starts_with("--") || (word.size() > 1 && word[0] == '-' && is_letter(word[1]));
}

[[noreturn]] void refuse_unknown_flag(std::string_view word) {
  std::vector<std::string> names;
  for (const Flag& flag : flags()) names.emplace_back(flag.name);
  const std::string name(word.substr(0, word.find('=')));
  const std::string hint = suggestion(name.starts_with("--") ? name : "-" + name, names);
  throw bad_input("unknown option " + cite(name) + (hint.empty() ? "; modcomb --help lists them" : hint));
}

/// The flag of a word such as --mod, --mod=7, -m or -m7. Sets `attached` to any value within the word.
const Flag& flag_of(std::string_view word, std::string_view& attached) {
  const bool brief = !word.starts_with("--");
  const std::string_view name = word.substr(0, brief ? 2 : word.find('='));
  attached = word.substr(std::min(word.size(), name.size() + (brief ? 0 : 1)));
  for (const Flag& flag : flags()) {
    if (name == (brief ? flag.brief : flag.name)) return flag;
  }
  refuse_unknown_flag(word);
}

}  // namespace

Words split_words(int argc, const char* const* argv) {
  Words words;
  bool flags_ended = false;
  for (int i = 1; i < argc; ++i) {
    const std::string_view word = argv[i];
    if (flags_ended || !looks_like_flag(word)) {
      words.operands.emplace_back(word);
      continue;
    }
    flags_ended = word == "--";
    if (flags_ended) continue;
    std::string_view value;
    const Flag& flag = flag_of(word, value);
    const std::string name(flag.name);
    if (flag.value.empty()) {
      if (word.starts_with("--") && !value.empty() && value != "true") throw bad_input(name + " takes no value");
      words.values[flag.name];
      continue;
    }
    if (value.empty() && i + 1 < argc) value = argv[++i];
    if (value.empty() || value.starts_with("--")) throw bad_input(name + " needs a value");
    if (!words.values.emplace(flag.name, value).second) throw bad_input(name + " is given more than once");
  }
  return words;
}

}  // namespace modcomb::cli
