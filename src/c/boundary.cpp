#include "boundary.hpp"

#include <cstdio>
#include <new>
#include <string>

#include "modcomb/errors.hpp"
#include "modcomb/version.hpp"

namespace modcomb::c {
namespace {

// Of fixed size, so that reporting a failed allocation needs none.
thread_local char last_error[1024];

modcomb_status report(modcomb_status status, const char* text) {
  std::snprintf(last_error, sizeof last_error, "%s", text);
  return status;
}

modcomb_status status_of(LimitError::Kind kind) {
  if (kind == LimitError::Kind::time) return MODCOMB_ERROR_TIME;
  if (kind == LimitError::Kind::memory) return MODCOMB_ERROR_MEMORY;
  return MODCOMB_ERROR_SIZE;
}

}  // namespace

void fail_null(const char* name) { throw ArgumentError(std::string(name).append(" is a null pointer")); }

void fail_count() { throw ArgumentError("count is negative, or more than any array can hold"); }

void check_capacity(detail::u128 needed, Operand capacity) {
  if (capacity.high < 0) throw ArgumentError("the capacity of out is negative");
  if (capacity.high > 0) throw OverflowError("the capacity of out does not fit 64 bits");
  if (needed <= capacity.low) return;
  const std::string count = needed > SIZE_MAX ? "2^64 or more" : std::to_string(static_cast<std::size_t>(needed));
  std::string text = "the capacity of out is ";
  text.append(std::to_string(capacity.low)).append(", but the result's length is ").append(count);
  throw ArgumentError(text);
}

modcomb_status current_status() noexcept {
  try {
    throw;
  } catch (const ArgumentError& error) {
    return report(MODCOMB_ERROR_ARGUMENT, error.what());
  } catch (const DomainError& error) {
    return report(MODCOMB_ERROR_DOMAIN, error.what());
  } catch (const OverflowError& error) {
    return report(MODCOMB_ERROR_OVERFLOW, error.what());
  } catch (const LimitError& error) {
    return report(status_of(error.kind()), error.what());
  } catch (const Cancelled& error) {
    return report(MODCOMB_ERROR_CANCELLED, error.what());
  } catch (const std::bad_alloc&) {
    return report(MODCOMB_ERROR_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(MODCOMB_ERROR_OTHER, error.what());
  } catch (...) {
    return report(MODCOMB_ERROR_OTHER, "the progress callback threw an exception of unknown type");
  }
}

}  // namespace modcomb::c

const char* modcomb_last_error() { return modcomb::c::last_error; }

const char* modcomb_version() { return MODCOMB_VERSION; }
