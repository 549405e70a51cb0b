// Making options and engines.
#include "handles.hpp"

using namespace modcomb::c;

modcomb_status modcomb_options_new(modcomb_options** out) {
  return answer(out, [&] { return new modcomb_options; });
}

void modcomb_options_free(modcomb_options* options) { delete options; }

modcomb_status modcomb_options_set_threads(modcomb_options* options, uint32_t threads) {
  return attempt([&] { unwrap(options).threads = threads; });
}

modcomb_status modcomb_options_set_max_memory(modcomb_options* options, uint64_t bytes) {
  return attempt([&] { unwrap(options).max_memory = bytes; });
}

modcomb_status modcomb_options_set_max_seconds(modcomb_options* options, double seconds) {
  return attempt([&] { unwrap(options).max_seconds = seconds; });
}

modcomb_status modcomb_options_set_method(modcomb_options* options, const char* name) {
  return attempt([&] { unwrap(options).method = modcomb::parse_method(&required(name, "name")); });
}

modcomb_status modcomb_options_set_expected_queries(modcomb_options* options, uint64_t queries) {
  return attempt([&] { unwrap(options).expected_queries = queries; });
}

modcomb_status modcomb_options_set_progress(modcomb_options* options, modcomb_progress progress, void* context) {
  return attempt([&] {
    auto& callback = unwrap(options).progress;
    if (progress == nullptr) {
      callback = nullptr;
    } else {
      callback = [=](const modcomb::Progress& now) { return progress(now.fraction, now.seconds, context); };
    }
  });
}

modcomb_status modcomb_detail_engine_new(Operand m, const modcomb_options* options, modcomb_engine** out) {
  return answer(out, [&] {
    return new modcomb_engine{modcomb::Engine(whole(m), options ? options->value : modcomb::Options{})};
  });
}

void modcomb_engine_free(modcomb_engine* engine) { delete engine; }

modcomb_status modcomb_detail_engine_reserve(const modcomb_engine* engine, Operand max_n) {
  return attempt([&] { unwrap(engine).reserve(whole(max_n)); });
}

modcomb_status modcomb_engine_modulus(const modcomb_engine* engine, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).modulus(); });
}

modcomb_status modcomb_engine_memory_used(const modcomb_engine* engine, uint64_t* out) {
  return answer(out, [&] { return unwrap(engine).memory_used(); });
}
