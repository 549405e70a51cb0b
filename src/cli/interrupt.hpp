// Ending at once, on a signal or when GMP runs out of memory, with no temporary file or progress bar left behind.
#pragma once

#include <string_view>

namespace modcomb::cli {

/// Call before any thread starts. Ctrl-C then ends the process in any phase, inside GMP too.
void install_handlers();

/// The file to delete if the process ends early. Null for none; the text must outlive its use here.
void set_temporary_file(const char* path);

void set_progress_bar_shown(bool shown);
void erase_progress_bar();

/// Writes to standard error, where a failure has nowhere to be reported.
void tell_user(std::string_view text);

}  // namespace modcomb::cli
