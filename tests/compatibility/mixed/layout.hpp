// layout.cpp is compiled twice, linked and under another layout of the standard library.
#pragma once

#include <cstdint>

struct Layout {
  /// Checks the functions whose results are containers, and uses every public class.
  void (*check_values)();
  /// Throws DomainError, OverflowError, LimitError or Cancelled, for 0 to 3.
  void (*fail)(int kind);
  /// Which of those `work` throws, or -1.
  int (*caught)(void (*work)(int), int kind);
  std::uint64_t (*dynamic_modulus)();
};

Layout linked_layout();
Layout other_layout();
