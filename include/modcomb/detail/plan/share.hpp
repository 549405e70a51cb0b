// What a job is allowed when it is one part of a longer call.
#pragma once

#include "modcomb/detail/base/threads/task.hpp"

namespace modcomb::detail {

struct Share {
  const Task* task = nullptr;  ///< Null for a call by itself.
  double memory = 1;           ///< The job's fraction of the memory budget.
  double repeats = 1;          ///< The time limit must cover this many similar jobs.
};

}  // namespace modcomb::detail
