#pragma once

// The near sum of a device. A thread has one target, and its vector lanes share the poles in a reduction.

#include <brdc/impl/cauchy/terms.hpp>
#include <brdc/impl/kokkos/lone_thread.hpp>

namespace brdc::impl {

template <class P>
struct Product {
  P value;

  static BRDC_INLINE Product identity() { return {P(1)}; }
  BRDC_INLINE void join(const Product& other) { value *= other.value; }
};

struct TeamSum {
  /// The near poles of one root. The roots pass leaves out the two that bracket it.
  template <Pass Which, class P>
  class NearPoles {
    using Scalar = typename P::Scalar;

   public:
    BRDC_INLINE void gather(const Sources<Scalar>& /*sources*/, Range near, Range roots) {
      near_ = near;
      const bool skips = Which == Pass::roots || is_short_of_range<Scalar>;
      skipped_ = {roots.begin, skips ? min(roots.begin + 2, near.end) : roots.begin};
    }

    /// For a length of 1.
    template <class Team>
    BRDC_INLINE SumsOf<Which, P> sums(const Team& team, const Sources<Scalar>& sources,
                                      const Targets<P>& targets) const {
      SumsOf<Which, P> sums = side_sums<Which>(team, sources, targets, near_, skipped_);
      if constexpr (Which == Pass::rows && is_short_of_range<Scalar>)
        sums.join(sum_terms<Which>(sources, targets, skipped_));
      return sums;
    }

   private:
    Range near_, skipped_;
  };

  /// For a length of 1. If some poles are skipped, one reduction serves both sides, so that a warp keeps in step.
  template <Pass Which, class Team, class P, class Scalar>
  static BRDC_INLINE SumsOf<Which, P> side_sums(const Team& team, const Sources<Scalar>& sources,
                                                const Targets<P>& targets, Range poles, Range skipped = {}) {
    constexpr int block_size = factors_per_division<Scalar>;
    SumsOf<Which, P> total;
    parallel_reduce(
        ThreadVectorRange(team, divide_up(poles.size(), block_size)),
        [&](Index block, SumsOf<Which, P>& sums) {
          const Index first = poles.begin + block * block_size;
          add_block<block_size>(sums, sources, targets, {first, min(first + block_size, poles.end)}, skipped);
        },
        Join(total));
    return total;
  }

  /// Loewner's product over roots on one side of the target.
  template <class Team, class P, class Scalar>
  static BRDC_INLINE P side_product(const Team& team, const Sources<Scalar>& sources, const PoleTargets<P>& poles,
                                    Range roots) {
    constexpr int block_size = factors_per_division<Scalar>;
    Product<P> product;
    parallel_reduce(
        ThreadVectorRange(team, divide_up(roots.size(), block_size)),
        [&](Index block, Product<P>& partial) {
          const Index first = roots.begin + block * block_size;
          partial.value *=
              multiply_terms<block_size, false, P>(sources, poles, {first, min(first + block_size, roots.end)});
        },
        Join(product));
    return product.value;
  }

 private:
  /// Adds 1 to Size poles, without those that are `skipped`.
  template <int Size, class Sums, class P, class Scalar>
  static BRDC_INLINE void add_block(Sums& sums, const Sources<Scalar>& sources, const Targets<P>& targets, Range poles,
                                    Range skipped) {
    const auto count = static_cast<int>(poles.size());
    const auto from = static_cast<int>(min<Index>(max<Index>(skipped.begin - poles.begin, -Size), Size));
    const auto is_kept = [&](int g) {
      return static_cast<unsigned>(g - from) >= static_cast<unsigned>(skipped.size());
    };
    if (count == Size) {  // its addresses need no arithmetic
      const auto pole_of = [&](int g) { return poles.begin + g; };
      add_some_poles<Size>(sums, sources, targets, pole_of, is_kept);
    } else {
      const auto pole_of = [&](int g) { return poles.begin + min(g, count - 1); };
      add_some_poles<Size>(sums, sources, targets, pole_of, [&](int g) { return g < count && is_kept(g); });
    }
  }
};

}  // namespace brdc::impl
