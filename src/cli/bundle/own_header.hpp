// A file of the user's, made ready to stand within another.
#pragma once

#include <string>
#include <string_view>

namespace modcomb::cli {

struct OwnHeader {
  std::string text;   ///< With the same lines, less what means something only in a file of its own. It ends its last.
  std::string guard;  ///< The macro of its include guard, if it has one.
  bool once = false;  ///< It had a #pragma once.
};

/// `level` is how deeply it is included, from 1.
OwnHeader prepare_header(std::string_view text, std::size_t level);

/// Whether a file with no guard could mean something else at its next #include, as a list of X macros does. `copy` is
/// its last copy, and `since` what follows that.
bool could_differ(std::string_view copy, std::string_view since);

}  // namespace modcomb::cli
