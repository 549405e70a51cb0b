// The library's errors, worded for the command.
#pragma once

#include <new>
#include <string>

#include "request.hpp"

namespace modcomb::cli {

/// The library's message, with its advice put in terms of the command's flags.
std::string limit_message(const LimitError& error, const Request& request);

/// Runs `work`, and turns the library's errors into Failures.
template <class Work>
auto translating(const Request& request, const Work& work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw past_limit(limit_message(error, request));
  } catch (const OverflowError& error) {
    throw past_limit(error.what());
  } catch (const DomainError& error) {
    throw bad_input(error.what());
  } catch (const std::bad_alloc&) {
    throw past_limit("out of memory");
  }
}

}  // namespace modcomb::cli
