#pragma once

// The rows pass, two poles to a term. With y, a and b as in pairs.hpp,
//   w_a / (y + a)² + w_b / (y + b)² = (w_a (y + b)² + w_b (y + a)²) / (y² + sum y + product)²,
// and in powers of y that numerator does not cancel either.

#include <brdc/impl/cauchy/pairs.hpp>

namespace brdc::impl {

/// The poles around a tile of roots, laid out once for all its packs.
template <class P>
class RowVicinity {
  using Scalar = typename P::Scalar;

 public:
  /// Takes the poles `among` the roots, and as many others of `near` as there is room for.
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range near, Range among) {
    poles_ = {max(near.begin, among.begin - most_poles), min(near.end, among.end + most_poles)};
    const auto paired = [](Index poles) { return poles < fewest_poles ? 0 : poles / 4 * 4; };
    single_ = {poles_.begin + paired(among.begin - poles_.begin), poles_.end - paired(poles_.end - among.end)};
    sides_[0].gather(sources, {poles_.begin, single_.begin}, single_.begin - 1);
    sides_[1].gather(sources, {single_.end, poles_.end}, single_.end);
  }

  BRDC_INLINE Range poles() const { return poles_; }

  BRDC_INLINE Sums3<P> sums(const Sources<Scalar>& sources, const Targets<P>& targets) const {
    constexpr int group = is_short_of_range<Scalar> ? 2 : poles_per_division;
    Sums3<P> sums = sum_block<Pass::rows, group>(sources, targets, walk_over(single_)).total();
    for (const Side& side : sides_) {
      if (side.count > 0) sums.join(side.sums(targets));
    }
    return sums;
  }

 private:
  static constexpr Index most_poles = PolePairs<P>::most_poles, fewest_poles = 8;

  /// Each pole of the first half is paired with one of the second.
  struct Side {
    static constexpr int capacity = most_poles / 2;
    Scalar sum[capacity], product[capacity];
    Scalar squares[3][capacity], rows[2][2][capacity];  // numerators, from the highest power of y down
    Scalar nearest;
    int count;  // even

    BRDC_INLINE void gather(const Sources<Scalar>& sources, Range poles, Index nearest_pole) {
      using Register = Pack<Scalar, P::lanes>;
      count = static_cast<int>(poles.size() / 2);
      if (count == 0) return;
      nearest = sources.poles(nearest_pole);
      for (int k = 0; k < count; k += Register::width) {
        const Range first{poles.begin + k, sources.size()}, second{first.begin + count, first.end};
        const Register a = Register::load(sources.poles, first, 0) - nearest;
        const Register b = Register::load(sources.poles, second, 0) - nearest;
        const Register w_a = Register::load(sources.weights, first, 0),
                       w_b = Register::load(sources.weights, second, 0);
        (a + b).store(sum + k);
        (a * b).store(product + k);
        (w_a + w_b).store(squares[0] + k);
        (2 * (w_a * b + w_b * a)).store(squares[1] + k);
        fma(w_a * b, b, w_b * a * a).store(squares[2] + k);
        BRDC_UNROLL
        for (int row = 0; row < 2; ++row) {
          const Register q_a = Register::load(sources.charge(row + 1), first, 0);
          const Register q_b = Register::load(sources.charge(row + 1), second, 0);
          (q_a + q_b).store(rows[row][0] + k);
          fma(q_a, b, q_b * a).store(rows[row][1] + k);
        }
      }
    }

    BRDC_INLINE Sums3<P> sums(const Targets<P>& targets) const {
      const P y = targets.distance_to(nearest);
      auto sums = Sums3<P>::identity();
      constexpr int together = Reciprocals<P, 2, 2>::shared;
      for (int first = 0; first < count; first += together) {
        const Reciprocals<P, together, 2> inverses(
            [&](int g) { return fma(y + sum[first + g], y, product[first + g]); });
        BRDC_UNROLL
        for (int g = 0; g < together; ++g) {
          const int k = first + g;
          const P term = fma(fma(squares[0][k], y, squares[1][k]), y, squares[2][k]) * inverses[g];
          sums.term[0] = fma(term, inverses[g], sums.term[0]);
          sums.term[1] = fma(fma(rows[0][0][k], y, rows[0][1][k]), inverses[g], sums.term[1]);
          sums.term[2] = fma(fma(rows[1][0][k], y, rows[1][1][k]), inverses[g], sums.term[2]);
        }
      }
      return sums;
    }
  };

  Side sides_[2];
  Range poles_;
  Range single_;  // those that are summed one by one: among the roots, or left over
};

}  // namespace brdc::impl
