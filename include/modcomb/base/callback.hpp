// A callable that is passed down and not kept.
#pragma once

namespace modcomb::detail {

template <class Signature>
class Callback;

/// Refers to a callable, which must outlive it. Unlike std::function it never allocates, and is cheap to compile.
template <class... Arguments>
class Callback<void(Arguments...)> {
 public:
  template <class Callable>
  Callback(const Callable& callable)
      : object_(&callable), call_([](const void* object, Arguments... arguments) {
          (*static_cast<const Callable*>(object))(arguments...);
        }) {}

  void operator()(Arguments... arguments) const { call_(object_, arguments...); }

 private:
  const void* object_;
  void (*call_)(const void*, Arguments...);
};

}  // namespace modcomb::detail
