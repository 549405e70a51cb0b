// Shared ownership, with the count inside the object.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

class Shareable {
 public:
  Shareable() = default;
  Shareable(const Shareable&) = delete;
  Shareable& operator=(const Shareable&) = delete;
  virtual ~Shareable() = default;

 private:
  friend class Shared;
  size_t owners_ = 0;
};

/// Owns a Shareable from `new`, or nothing. Only `as` needs its type, so a public header may hold an engine unseen.
class Shared {
 public:
  Shared() = default;

  explicit Shared(Shareable* object) noexcept : object_(object) {
    if (object_) __atomic_add_fetch(&object_->owners_, 1, __ATOMIC_RELAXED);
  }

  Shared(const Shared& other) noexcept : Shared(other.object_) {}

  Shared& operator=(Shared other) noexcept {
    Shareable* const old = object_;
    object_ = other.object_;
    other.object_ = old;
    return *this;
  }

  MODCOMB_ONCE ~Shared() {
    if (object_ && __atomic_sub_fetch(&object_->owners_, 1, __ATOMIC_ACQ_REL) == 0) delete object_;
  }

  explicit operator bool() const { return object_ != nullptr; }

  template <class T>
  T& as() const {
    return *static_cast<T*>(object_);
  }

 private:
  Shareable* object_ = nullptr;
};

}  // namespace modcomb::detail
