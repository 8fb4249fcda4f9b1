#pragma once

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// What a pair of rows has in the columns of a pack of roots.
template <class P>
struct RowEntries {
  P inverse_norm;    ///< of their secular vectors
  P inverse_length;  ///< that over |tau|
  P first, second;
};

/// The secular vectors of a tile of roots: z_i / (d_i - λ), normalised. None is stored.
template <class Scalar, class Shape>
class SecularVectors {
 public:
  using P = RootPack<Scalar, Shape>;

  BRDC_INLINE SecularVectors(const Sources<Scalar>& sources, Range roots)
      : sources_(sources), field_(sources, roots.begin, roots.end == sources.size()) {
    field_.gather(vicinity_, roots);
  }

  BRDC_INLINE const Field<P, Shape>& field() const { return field_; }

  /// The first pack of `roots`. Spare lanes repeat the first.
  BRDC_INLINE Targets<P> load(Range roots) const {
    return {P::load(sources_.origin, roots, sources_.origin(roots.begin)),
            P::load(sources_.tau, roots, sources_.tau(roots.begin))};
  }

  /// For roots of the pack from `first` on.
  template <class Team>
  BRDC_INLINE RowEntries<P> times_rows(const Team& team, Index first, const Targets<P>& roots, bool is_trial) const {
    const P tau = roots.offset;
    const Sums3<P> sums = field_.row_sums(team, first, vicinity_, roots, is_trial);
    // In a graded merge the squared norm may be out of range, but times tau² it is of the size of a weight.
    const P inverse_length = reciprocal_sqrt(tau * sums.term[0]), inverse_norm = abs(tau) * inverse_length;
    return {inverse_norm, inverse_length, sums.term[1] * inverse_norm, sums.term[2] * inverse_norm};
  }

 private:
  const Sources<Scalar>& sources_;
  Field<P, Shape> field_;
  RowVicinity<P> vicinity_;
};

template <class Scalar>
BRDC_INLINE void clear_rows(const View<Scalar*>& first, const View<Scalar*>& second, Range roots) {
  for (Index j = roots.begin; j < roots.end; ++j) first(j) = second(j) = 0;
}

/// Streams the secular vector of each root through one pair of rows.
template <class Shape>
struct UpdateRows : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::rows";

  Index first_row;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = RootPack<Scalar, Shape>;
    const bool is_zero = !merge.updates_pair(first_row);
    if (is_zero && first_row == 0) return;  // they passed their trial, or nobody needs them
    const Sources<Scalar> sources = merge.sources(first_row);
    const View<Scalar*> first = merge.merged.row(first_row), second = merge.merged.row(first_row + 1);

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range roots = this->roots_of(sources, tile);
      if (roots.size() == 0) return;
      if (is_zero) return single(PerThread(team), [&] { clear_rows(first, second, roots); });
      const SecularVectors<Scalar, Shape> vectors(sources, roots);
      for (; roots.size() > 0; roots.begin += P::width) {
        const RowEntries<P> entries = vectors.times_rows(team, roots.begin, vectors.load(roots), false);
        single(PerThread(team), [&] {
          entries.first.store(first, roots);
          entries.second.store(second, roots);
        });
      }
    });
  }
};

}  // namespace brdc::impl
