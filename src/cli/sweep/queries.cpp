#include "sweep/queries.hpp"

#include <algorithm>
#include <chrono>

namespace modcomb::cli {

Query query_at(const Request& request, const mpz_class& value) {
  const Sweep& sweep = *request.sweep;
  Query query{std::vector<mpz_class>(sweep.operands.size()), request.modulus};
  for (std::size_t i = 0; i < sweep.operands.size(); ++i) {
    if (request.command->takes_fraction(i)) {
      query.set(i, sweep.operands[i].fraction(value));
    } else {
      query.operands[i] = sweep.operands[i].number(value);
    }
  }
  if (sweep.modulus) query.modulus = sweep.modulus->at_least(1, value);
  if (sweep.parameter)
    query.parameter = request.strips() ? sweep.parameter->at_least(2, value) : sweep.parameter->number(value);
  return query;
}

SweepRows::SweepRows(const Request& request, std::size_t capacity, std::size_t wide_bytes)
    : rows(request, request.sweep->modulus.has_value(), capacity, wide_bytes),
      request_(request),
      sweep_(*request.sweep),
      range_(sweep_.range),
      selection_(range_, sweep_.condition) {}

bool SweepRows::fill(double seconds) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  rows.clear();
  offsets_.clear();
  while (rows.room() > 0 && !failure) {
    if (!waiting_.empty()) {
      const std::span<const u64> some = waiting_.first(std::min(waiting_.size(), rows.room()));
      const std::span<const u64> taken = push_words(some) ? some : some.first(push_queries(some));
      offsets_.insert(offsets_.end(), taken.begin(), taken.end());
      waiting_ = waiting_.subspan(taken.size());
    } else if (selection_.failure) {
      failure = selection_.failure;
      offsets_.push_back(selection_.last_tried);
    } else if (selection_.next(selected_, rows.room())) {
      waiting_ = selected_;
      if (sweep_.condition && std::chrono::duration<double>(Clock::now() - start).count() > seconds) return true;
    } else {
      break;
    }
  }
  return !offsets_.empty();
}

double SweepRows::share_done() const {
  const u64 offset = waiting_.empty() ? selection_.last_tried : waiting_.front();
  return static_cast<double>(offset) / mpz_class(range_.last - range_.first + 1).get_d();
}

bool SweepRows::push_words(std::span<const u64> offsets) {
  if (!range_.on_words() || request_.command->variadic() || sweep_.parameter) return false;
  const std::vector<u64> values = range_.words_at(offsets);
  if (sweep_.modulus) {
    u64* const moduli = rows.moduli() + rows.size();
    if (!sweep_.modulus->words(values, moduli) || std::count(moduli, moduli + values.size(), 0) != 0) return false;
  }
  for (std::size_t i = 0; i < sweep_.operands.size(); ++i) {
    if (!sweep_.operands[i].words(values, rows.column(i) + rows.size())) return false;
  }
  rows.grow(values.size());
  return true;
}

std::size_t SweepRows::push_queries(std::span<const u64> offsets) {
  std::size_t taken = 0;
  try {
    while (taken < offsets.size() && rows.room() > 0) rows.push(query_at(request_, range_.at(offsets[taken++])));
  } catch (const Failure& bad) {
    failure = bad;
  }
  return taken;
}

}  // namespace modcomb::cli
