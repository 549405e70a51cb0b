#include "translation.hpp"

#include <array>
#include <string_view>

namespace modcomb::cli {

std::string limit_message(const LimitError& error, const Request& request) {
  // The library's share of the memory is less than the flag's value.
  const std::array<std::array<std::string_view, 2>, 4> wordings{{
      {"max_memory is", "--max-memory leaves it"},
      {"max_memory", "--max-memory"},
      {"max_seconds", "--max-seconds"},
      {"supply its factors", request.modulus ? "give them with --factors A,B,..."
                                             : "ask for this row by itself, with --mod and --factors A,B,..."},
  }};
  std::string message = error.what();
  for (const auto& [theirs, ours] : wordings) {
    for (std::size_t at = message.find(theirs); at != std::string::npos; at = message.find(theirs, at)) {
      message.replace(at, theirs.size(), ours);
    }
  }
  return message;
}

}  // namespace modcomb::cli
