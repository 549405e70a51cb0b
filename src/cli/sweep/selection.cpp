#include "sweep/selection.hpp"

#include <algorithm>
#include <ctime>

namespace modcomb::cli {
namespace {

// How many values are tried at a time. Columns of the first size stay in the first-level cache.
constexpr std::size_t quick_values = 1024;
constexpr std::size_t slow_values = 32;

// To find a value, and to compute a condition on words.
constexpr double value_seconds = 1e-8;
constexpr double prime_seconds = 1e-7;

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// What the condition keeps of some stretches of a range.
struct Finds {
  std::vector<mpz_class> kept;
  u64 tried = 0;
  double slow_seconds = 0;

  void search(const Range& stretch, const std::optional<Varying>& condition) {
    Selection selection(stretch, condition);
    for (std::vector<u64> offsets; selection.next(offsets, quick_values);) {
      for (const u64 offset : offsets) kept.push_back(stretch.at(offset));
    }
    // Bad input is passed over, since its error belongs after the answers before it.
    if (selection.failure && selection.failure->status() == Status::limit)
      throw stretch.blame(*selection.failure, stretch.at(selection.last_tried));
    tried += selection.tried;
    slow_seconds += selection.slow_seconds;
  }
};

}  // namespace

bool Selection::next(std::vector<u64>& offsets, std::size_t wanted) {
  offsets.clear();
  const std::size_t most = !condition_ ? std::min(wanted, quick_values) : quick_ ? quick_values : slow_values;
  while (offsets.size() < most && !failure) {
    const std::optional<u64> offset = walk_.next();
    if (!offset) break;
    offsets.push_back(*offset);
  }
  if (offsets.empty()) return false;
  tried += offsets.size();
  last_tried = offsets.back();
  if (!condition_) return true;
  quick_ = filter_words(offsets);
  if (!quick_) filter_numbers(offsets);
  return true;
}

bool Selection::filter_words(std::vector<u64>& offsets) const {
  std::vector<u64> holds(offsets.size());
  if (!range_.on_words() || !condition_->quick_words(range_.words_at(offsets), holds.data())) return false;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    offsets[kept] = offsets[i];
    kept += holds[i];
  }
  offsets.resize(kept);
  return true;
}

void Selection::filter_numbers(std::vector<u64>& offsets) {
  const double start = processor_seconds();
  std::size_t kept = 0;
  for (const u64 offset : offsets) {
    try {
      if (condition_->fraction(range_.at(offset)) != 0) offsets[kept++] = offset;
    } catch (const Failure& bad) {
      failure = bad;
      last_tried = offset;
      break;
    }
  }
  offsets.resize(kept);
  slow_seconds += processor_seconds() - start;
}

// The range is cut into equal parts, and a stretch of each is searched. The stretches grow until enough is kept. They
// start at scattered places, since evenly spaced values could all be alike modulo 2 or 4.
Survey survey(const Range& range, const std::optional<Varying>& condition, unsigned sample_size) {
  constexpr std::size_t enough_kept = 256;
  constexpr unsigned longest_stretch = 1U << 14U;
  constexpr double patience_seconds = 0.1;

  if (!condition || range.count() == 0) return {range.count(), range.sample(sample_size)};
  const mpz_class length = range.last - range.first + 1;
  const mpz_class part = length / sample_size;
  gmp_randclass scatter(gmp_randinit_default);
  const double start = processor_seconds();
  for (unsigned stretch = 1;; stretch *= 4) {
    Finds finds;
    const bool all = part <= stretch;
    if (all) finds.search(range, condition);
    for (unsigned i = 0; i < sample_size && !all; ++i) {
      const mpz_class first = range.first + length * i / sample_size + scatter.get_z_range(part - stretch + 1);
      finds.search({range.variable, first, first + (stretch - 1), range.primes}, condition);
    }
    const bool slow = finds.tried >= slow_values && processor_seconds() - start > patience_seconds;
    if (!all && !slow && finds.kept.size() < enough_kept && stretch < longest_stretch) continue;

    const auto tried = static_cast<double>(std::max<u64>(finds.tried, 1));
    const double scale = all ? 1 : range.count() / tried;
    Survey found{scale * static_cast<double>(finds.kept.size())};
    found.seconds = scale * (finds.slow_seconds + tried * (range.primes ? prime_seconds : value_seconds));
    const std::size_t size = std::min<std::size_t>(finds.kept.size(), sample_size);
    for (std::size_t i = 0; i < size; ++i)
      found.sample.push_back(finds.kept[(2 * i + 1) * finds.kept.size() / (2 * size)]);
    return found;
  }
}

}  // namespace modcomb::cli
