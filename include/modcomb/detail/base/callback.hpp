// A callable that is passed down and not kept.
#pragma once

#include "modcomb/detail/base/preamble/linkage.hpp"

namespace modcomb::detail {

template <class Signature>
class Callback;

/// Refers to a callable, which must outlive it. Unlike std::function it never allocates, and is cheap to compile.
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> {
 public:
  template <class Callable>
  Callback(const Callable& callable) : object_(&callable), call_(&call<Callable>) {}

  Result operator()(Arguments... arguments) const { return call_(object_, arguments...); }

 private:
  template <class Callable>
  static Result call(const void* object, Arguments... arguments) {
    return (*static_cast<const Callable*>(object))(arguments...);
  }

  const void* object_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace modcomb::detail
