// What the opaque types hold.
#pragma once

#include "boundary.hpp"
#include "modcomb/engine.hpp"

struct modcomb_options {
  modcomb::Options value;
};

struct modcomb_engine {
  modcomb::Engine value;
};

namespace modcomb::c {

inline Options& unwrap(modcomb_options* options) { return required(options, "options").value; }

inline Options or_defaults(const modcomb_options* options) { return options != nullptr ? options->value : Options{}; }

inline const Engine& unwrap(const modcomb_engine* engine) { return required(engine, "engine").value; }

}  // namespace modcomb::c
