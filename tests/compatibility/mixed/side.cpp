#include "side.hpp"

using modcomb::Engine;

namespace {

const char* caught(const std::function<void()>& work) {
  try {
    work();
  } catch (const modcomb::DomainError&) {
    return "DomainError";
  } catch (const modcomb::LimitError& error) {
    return error.kind() == modcomb::LimitError::Kind::time ? "LimitError, time" : "LimitError";
  } catch (const modcomb::Cancelled&) {
    return "Cancelled";
  }
  return "nothing";
}

Side this_side() {
  Side side{};
  side.make = [](std::uint64_t m, const modcomb::Options& options) { return std::make_unique<Engine>(m, options); };
  side.destroy = [](std::unique_ptr<Engine> engine) { engine.reset(); };
  side.binom = [](const Engine& engine, std::uint64_t n, std::uint64_t k) { return engine.binom(n, k); };
  side.reserve = [](const Engine& engine, std::uint64_t max_n) { engine.reserve(max_n); };
  side.caught = caught;
  side.refuse = [](const modcomb::Progress&) -> bool {
    throw modcomb::LimitError(modcomb::LimitError::Kind::size, "refused");
  };
  return side;
}

}  // namespace

#ifdef MODCOMB_LINKED
Side linked_side() { return this_side(); }
#else
Side header_side() { return this_side(); }
#endif
