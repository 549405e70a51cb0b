#include "sweep/range.hpp"

#include <algorithm>
#include <cmath>

#include "modcomb/big.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"
#include "numbers/number.hpp"
#include "numbers/text.hpp"

namespace modcomb::cli {
namespace {

// Past the square of this, what the sieve leaves is tested.
constexpr unsigned largest_divisor = 1U << 16U;
constexpr u64 segment_size = 1U << 17U;

}  // namespace

Range Range::parse(const std::string& text, const std::string& flag, bool primes, Constants constants) {
  const std::size_t equals = text.find('=');
  const std::size_t dots = find_outside(text, "..");
  const std::string variable(trimmed(std::string_view(text).substr(0, equals)));
  if (equals == npos || dots == npos || dots < equals || !is_name(variable)) {
    throw bad_input(cite(text) + " for " + flag + " is not a name and a range, such as " +
                    (primes ? "p=5..1000" : "n=1..1000"));
  }
  Range range{variable, read_argument(text.substr(equals + 1, dots - equals - 1), "at the start of " + flag, constants),
              read_argument(text.substr(dots + 2), "at the end of " + flag, constants), primes};
  if (range.first > range.last) throw bad_input(cite(text) + " for " + flag + " ends before it starts");
  if (primes && range.first < 2) range.first = 2;
  return range;
}

double Range::count() const {
  const mpz_class length = last - first + 1;
  const double values = mpz_sizeinbase(length.get_mpz_t(), 2) > 900 ? 1e270 : std::max(0.0, length.get_d());
  if (!primes || values == 0) return values;
  const mpz_class typical = first + length / 3;
  return std::ceil(values / (static_cast<double>(mpz_sizeinbase(typical.get_mpz_t(), 2)) - 0.5) / std::log(2.0));
}

std::vector<u64> Range::words_at(std::span<const u64> offsets) const {
  std::vector<u64> values(offsets.begin(), offsets.end());
  const u64 start = first.get_ui();
  for (u64& value : values) value += start;
  return values;
}

std::vector<mpz_class> Range::sample(unsigned most) const {
  std::vector<mpz_class> values;
  for (unsigned i = 0; i < most; ++i) {
    mpz_class value = first + (last - first + 1) * (2 * i + 1) / (2 * most);
    if (!values.empty() && value <= values.back()) continue;
    while (primes && value <= last && !big::is_prime(value)) ++value;
    if (value > last) break;
    values.push_back(value);
  }
  return values;
}

RangeWalk::RangeWalk(const Range& range) : range_(range) {
  const mpz_class length = range.last - range.first + 1;
  end_ = length < 0 ? 0 : length.fits_ulong_p() ? length.get_ui() : ~u64{0};
  if (!range.primes || end_ == 0) return;
  const mpz_class root = sqrt(range.last);
  sieve_is_proof_ = root <= largest_divisor;
  divisors_.push_back(2);
  detail::each_odd_prime(3, sieve_is_proof_ ? root.get_ui() + 1 : largest_divisor,
                         [this](u64 p) { divisors_.push_back(static_cast<unsigned>(p)); });
}

void RangeWalk::sieve_segment() {
  segment_start_ = next_;
  const u64 size = std::min(segment_size, end_ - next_);
  composite_.assign(size, 0);
  char* const marks = composite_.data();
  const mpz_class start = range_.first + static_cast<unsigned long>(next_);
  for (const u64 p : divisors_) {
    u64 at = start <= to_mpz(p * p) ? p * p - start.get_ui() : mpz_cdiv_ui(start.get_mpz_t(), p);
    for (; at < size; at += p) marks[at] = 1;
  }
}

std::optional<u64> RangeWalk::next() {
  while (next_ < end_) {
    if (!range_.primes) return next_++;
    if (next_ == segment_start_ + composite_.size()) sieve_segment();
    const std::size_t found = std::string_view(composite_.data(), composite_.size()).find('\0', next_ - segment_start_);
    next_ = segment_start_ + std::min(found, composite_.size());
    if (found == npos) continue;
    const u64 offset = next_++;
    if (sieve_is_proof_ || big::is_prime(range_.first + static_cast<unsigned long>(offset))) return offset;
  }
  return std::nullopt;
}

}  // namespace modcomb::cli
