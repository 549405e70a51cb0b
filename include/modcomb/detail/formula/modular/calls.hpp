// The value of a call, or of a ratio of calls, in each row of a scope. The rows go to the engines as batches.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "modcomb/detail/formula/exact/exact_column.hpp"
#include "modcomb/detail/formula/modular/row_moduli.hpp"

namespace modcomb::detail {

/// Queries of one function, each of which multiplies its row to some power.
template <class Number>
struct PoweredQueries {
  std::vector<Number> ns;
  std::vector<Number> ks;
  std::vector<size_t> rows;
  std::vector<i64> times;

  void add(Number n, Number k, size_t row, i64 power) {
    ns.push_back(std::move(n));
    ks.push_back(std::move(k));
    rows.push_back(row);
    times.push_back(power);
  }
};

template <class Arithmetic>
class Calls {
 public:
  using Value = typename Arithmetic::Value;
  using Column = std::vector<Value>;

  static Column values(const Syntax& syntax, const Options& options, const Node& node, const Arithmetic& arithmetic,
                       const Scope& scope, const Share& share) {
    Calls calls(syntax, node, arithmetic, scope, share);
    each_call(node, [&](const Node& call, i64, bool) {
      for (const Node& operand : call.operands)
        calls.operands_.push_back(exact_column(syntax, operand, scope, options, *share.task));
    });
    if (calls.is_word_batch()) return calls.word_batch();
    return is_factorials(node) ? calls.factorials() : calls.big_batches();
  }

 private:
  Calls(const Syntax& syntax, const Node& node, const Arithmetic& arithmetic, const Scope& scope, const Share& share)
      : syntax_(syntax), node_(node), arithmetic_(arithmetic), scope_(scope), share_(share) {}

  bool all_small() const {
    return std::all_of(operands_.begin(), operands_.end(), [](const Exacts& column) { return column.small(); });
  }

  Function function() const { return node_.op == Op::binomial ? Function::binom : node_.function; }

  /// Whether the node is one function, whose batch on words takes the columns as they are.
  bool is_word_batch() const {
    if (node_.op == Op::ratio || !all_small() || (Arithmetic::p_adic && is_factorials(node_))) return false;
    const Signature& signature = signature_of(function());
    for (size_t i = 0; i < operands_.size() && signature.columns != 0; ++i) {
      const std::vector<i64>& words = operands_[i].words;
      if (i >= signature.columns) {
        if (!scope_.uniform(node_.operands[i])) return false;
      } else if (i == 0 || !signature.zero_past_n) {  // Read as unsigned, a negative k is above every n.
        if (std::accumulate(words.begin(), words.end(), i64{0}, std::bit_or{}) < 0) return false;
      }
    }
    return signature.columns != 0;
  }

  Column word_batch() {
    const size_t columns = signature_of(function()).columns;
    const auto column = [&](size_t i) {
      std::vector<i64>& words = operands_[i].words;
      words.resize(scope_.rows, words[0]);
      return std::span(reinterpret_cast<const u64*>(words.data()), words.size());
    };
    std::vector<mpz_class> parameters;
    for (size_t i = columns; i < operands_.size(); ++i) parameters.push_back(operands_[i].at(0).get_num());
    return arithmetic_.integers(Queries<u64>{function(), column(0), column(columns - 1), {}, parameters}, share_);
  }

  /// A function that is no ratio of factorials. The rows that have the same parameters make a batch.
  Column big_batches() const {
    const size_t columns = signature_of(function()).columns;
    std::map<std::vector<mpz_class>, PoweredQueries<mpz_class>> batches;
    for (size_t row = 0; row < scope_.rows; ++row) {
      std::vector<mpz_class> x;
      for (const Exacts& operand : operands_) {
        const mpq_class value = operand.at(row);
        if (value.get_den() != 1) scope_.fail(syntax_, node_, row, fraction_fault(node_));
        x.push_back(value.get_num());
      }
      batches[{x.data() + columns, x.data() + x.size()}].add(x[0], x[columns - 1], row, 1);
    }
    Column out(scope_.rows);
    for (const auto& [parameters, batch] : batches) {
      const Task part = share_.task->part(batch.rows.size(), scope_.rows);
      Column values = arithmetic_.integers(Queries<mpz_class>{function(), batch.ns, batch.ks, batch.rows, parameters},
                                           {&part, share_.memory});
      for (size_t i = 0; i < values.size(); ++i) out[batch.rows[i]] = std::move(values[i]);
    }
    return out;
  }

  Column factorials() {
    above_.resize(scope_.rows);
    const bool small = all_small();
    for (size_t row = 0; row < scope_.rows; ++row) take_row(row, small);
    // A row whose divisor is lost needs nothing more.
    answer_side(false);
    if (!below_.empty()) {
      arithmetic_.invert(below_);
      if (std::all_of(below_.begin(), below_.end(), Arithmetic::is_lost)) return below_;
      for (size_t row = 0; row < scope_.rows; ++row) above_[row] = arithmetic_.mul(row, above_[row], below_[row]);
    }
    answer_side(true);
    return std::move(above_);
  }

  /// Cancels one row's factorials, and adds what is left to the lists of queries.
  void take_row(size_t row, bool small) {
    if (small) {
      small_product_.clear();
      multiply_calls(row, small_product_, small_operands_, [&](const Exacts& column) { return column.word(row); });
      return take_product(row, small_product_);
    }
    RationalProduct product;
    std::vector<mpq_class> x;
    multiply_calls(row, product, x, [&](const Exacts& column) { return column.at(row); });
    take_product(row, product);
    for (const auto& [top, k, times] : product.fractions) {
      if (product.sign == 0 || k == 0) continue;
      if (arithmetic_.is_prime_to(row, top.get_den())) {
        ++queries_;
        fractions_[times > 0][{top.get_num(), top.get_den()}].add(k, k, row, times);
      } else {
        multiply(row, arithmetic_.polar_binomial(row, top, k, share_.task->part(0, 1)), times);
      }
    }
  }

  template <class Product, class Operand, class Read>
  void multiply_calls(size_t row, Product& product, std::vector<Operand>& x, const Read& read) const {
    const Exacts* operand = operands_.data();
    each_call(node_, [&](const Node& call, i64 times, bool divisor) {
      x.clear();
      while (x.size() < call.operands.size()) x.push_back(read(*operand++));
      if (const char* fault = product.multiply(call, x, times, divisor))
        scope_.fail(syntax_, fault == divides_by_zero ? node_ : call, row, fault);
    });
  }

  template <class Index>
  void take_product(size_t row, FactorialProduct<Index>& product) {
    above_[row] = arithmetic_.of(row, product.sign);
    if (product.sign != 0 && product.twos != 0) {
      const mpz_class twos = convert<mpz_class>(product.twos);
      multiply(row, arithmetic_.power(row, arithmetic_.of(row, 2), mpz_class(abs(twos))), sgn(twos));
    }
    product.take_pieces([&](Function piece, const Index& n, const Index& k, i64 times) {
      ++queries_;
      const size_t kind = piece == Function::perm ? 1 : 0;
      if (saturate(n) != max_u64) return words_[times > 0][kind].add(saturate(n), saturate(k), row, times);
      wide_[times > 0][kind].add(convert<mpz_class>(n), convert<mpz_class>(k), row, times);
    });
  }

  void multiply(size_t row, const Value& x, i64 times) {
    for (size_t i = below_.size(); times < 0 && i < scope_.rows; ++i) below_.push_back(arithmetic_.of(i, 1));
    Value& side = (times < 0 ? below_ : above_)[row];
    side = arithmetic_.mul(row, side, arithmetic_.power(row, x, static_cast<u64>(std::abs(times))));
  }

  void answer_side(bool above) {
    const auto take = [&]<class Number>(const PoweredQueries<Number>& list, Function function, Numbers parameters) {
      const Task part = share_.task->part(list.rows.size(), queries_);
      const Queries<Number> queries{function, list.ns, list.ks, list.rows, parameters};
      const Share share{&part, share_.memory};
      const Column values =
          parameters.empty() ? arithmetic_.pieces(queries, share) : arithmetic_.integers(queries, share);
      for (size_t i = 0; i < values.size(); ++i) multiply(list.rows[i], values[i], list.times[i]);
    };
    for (size_t kind = 0; kind < 2; ++kind) {
      take(words_[above][kind], kind == 0 ? Function::binom : Function::perm, {});
      take(wide_[above][kind], kind == 0 ? Function::binom : Function::perm, {});
    }
    for (const auto& [top, list] : fractions_[above]) take(list, Function::rational_binom, top);
  }

  const Syntax& syntax_;
  const Node& node_;
  const Arithmetic& arithmetic_;
  const Scope& scope_;
  const Share& share_;
  std::vector<Exacts> operands_;  ///< Those of each call in turn.

  FactorialProduct<i128> small_product_;
  std::vector<i128> small_operands_;
  // The queries, first those below the line and then those above it. Each side has binomials and falling factorials,
  // and binomials by the numerator and denominator of their top.
  PoweredQueries<u64> words_[2][2];
  PoweredQueries<mpz_class> wide_[2][2];
  std::map<std::vector<mpz_class>, PoweredQueries<mpz_class>> fractions_[2];
  size_t queries_ = 0;
  Column above_;
  Column below_;  ///< Empty until there is a divisor.
};

}  // namespace modcomb::detail
