// side.cpp is compiled twice, linked and from the headers alone, and each copy is called through one of these.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <modcomb/engine.hpp>

struct Side {
  std::unique_ptr<modcomb::Engine> (*make)(std::uint64_t m, const modcomb::Options& options);
  void (*destroy)(std::unique_ptr<modcomb::Engine> engine);
  std::uint64_t (*binom)(const modcomb::Engine& engine, std::uint64_t n, std::uint64_t k);
  void (*reserve)(const modcomb::Engine& engine, std::uint64_t max_n);
  /// The name of the type that `work` throws.
  const char* (*caught)(const std::function<void()>& work);
  /// A progress callback that throws a LimitError.
  bool (*refuse)(const modcomb::Progress& progress);
};

Side linked_side();
Side header_side();
