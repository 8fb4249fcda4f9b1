#pragma once

// Eigenvalue k is the smallest floating-point number whose Sturm count exceeds k. Counts are monotone, so that number
// does not depend on the probes that lead to it, nor on the number of threads and lanes that take them.

#include <brdc/impl/sturm/count.hpp>

namespace brdc::impl {

/// Numbers the floating-point values in order, so that 64 halvings of a bracket find an eigenvalue of any size. Values
/// that are negligible beside every row are left out: they would cost subnormal arithmetic, and blur an exact zero.
template <class Scalar>
class Grid {
 public:
  explicit Grid(Scalar smallest_row)
      : skipped_(max<Index>(bit_cast<Bits>(smallest_row * Limits<Scalar>::epsilon * Limits<Scalar>::epsilon) - 1, 0)) {}

  /// For x >= 0.
  Index key(Scalar x) const { return max<Index>(bit_cast<Bits>(x) - skipped_, 0); }

  KOKKOS_FUNCTION Scalar value(Index key) const {
    if (key == 0) return 0;
    const auto magnitude = bit_cast<Scalar>(static_cast<Bits>((key < 0 ? -key : key) + skipped_));
    return key < 0 ? -magnitude : magnitude;
  }

 private:
  using Bits = typename Limits<Scalar>::Bits;
  Index skipped_;
};

/// The keys in (lower, upper].
struct Bracket {
  Index lower, upper;

  /// Unsigned, because it can exceed the range of an Index.
  BRDC_INLINE std::uint64_t width() const {
    return static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower);
  }

  /// The key at the end of the first `part` of `parts` equal parts.
  BRDC_INLINE Index cut(std::uint64_t part, std::uint64_t parts) const {
    const std::uint64_t offset = width() / parts * part + width() % parts * part / parts;
    return static_cast<Index>(static_cast<std::uint64_t>(lower) + offset);
  }
};

struct Probe {
  Index key, count;
};

/// Brackets ascend, and two of them are equal or disjoint. So the probes of a round ascend too.
template <class Scalar>
struct Search {
  ScaledRows<Scalar> rows;
  Grid<Scalar> grid;
  Index first_wanted;
  Slice<Bracket> brackets;
  Slice<Probe> probes;
  Index round;

  /// Each eigenvalue has an equal share of the probes, and the odd ones go round. Eigenvalues that still have the same
  /// bracket pool their shares.
  BRDC_INLINE Index key_of_probe(Index j) const {
    const Index wanted = brackets.size;
    const Index phase = round * probes.size % wanted;
    const Bracket bracket = brackets[(j * wanted + phase) / probes.size];
    const auto first_probe_above = [&](Index key) {
      const Index k = first_where({0, wanted}, [&](Index other) { return brackets[other].upper > key; });
      return divide_up(k * probes.size - phase, wanted);
    };
    const Range pool{first_probe_above(bracket.lower), first_probe_above(bracket.upper)};
    return bracket.cut(j - pool.begin + 1, pool.size() + 1);
  }
};

struct OpenBrackets {
  Slice<Bracket> brackets;
  Bracket whole_spectrum;

  KOKKOS_FUNCTION void operator()(Index k) const { brackets[k] = whole_spectrum; }
};

template <class Scalar, class Shape>
struct TakeProbes {
  Search<Scalar> search;

  KOKKOS_FUNCTION void operator()(Index pack) const {
    count_pack<CountPack<Scalar, Shape>>(
        search.rows, pack, search.probes.size,
        [&](Index j) { return search.grid.value(search.probes[j].key = search.key_of_probe(j)); },
        [&](Index j, Index count) { search.probes[j].count = count; });
  }
};

template <class Scalar>
struct NarrowBrackets {
  Search<Scalar> search;
  Slice<Scalar> values;
  Index* rounds_needed;

  KOKKOS_FUNCTION void operator()(Index k) const {
    const Slice<Probe> probes = search.probes;
    const Index above =
        first_where({0, probes.size}, [&](Index j) { return probes[j].count > search.first_wanted + k; });
    Bracket& bracket = search.brackets[k];
    if (above > 0) bracket.lower = max(bracket.lower, probes[above - 1].key);
    if (above < probes.size) bracket.upper = min(bracket.upper, probes[above].key);
    values[k] = search.grid.value(bracket.upper);
    if (bracket.width() > 1) atomic_raise(*rounds_needed, search.round + 2);
  }
};

/// At least one probe for each eigenvalue, and then as many as cost no more time: full packs for all threads.
template <class Scalar, class Space>
Index probe_packs(const Launcher<Space>& launcher, Index wanted) {
  using Shape = ShapeOf<Space>;
  const Index at_once = min(launcher.concurrency(), RecurrenceShape<Shape>::most_probe_packs);
  return divide_up(wanted, at_once * CountPack<Scalar, Shape>::width) * at_once;
}

/// Fills `values` with the eigenvalues from the index `first_wanted` on. Twice the norm must be finite.
template <class Scalar, class Space>
void multisect(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
               Index first_wanted, Slice<Scalar> values) {
  using Shape = ShapeOf<Space>;
  constexpr Index most_rounds = 64;  // a round at least halves every bracket
  const Launcher<Space> launcher(executor);
  const Index packs = probe_packs<Scalar>(launcher, values.size);
  const ScaledMatrix<Scalar, Space> scaled(executor, matrix);
  const Scratch<Bracket, Space> brackets(executor, "brdc::multisection::brackets", values.size);
  const Scratch<Probe, Space> probes(executor, "brdc::multisection::probes", packs * CountPack<Scalar, Shape>::width);
  const Tally<Index, Space> rounds_needed(executor, "brdc::multisection::rounds", 1);

  Search<Scalar> search{
      scaled.rows(), Grid<Scalar>(survey.smallest_row), first_wanted, brackets.slice(), probes.slice(), 0};
  const Index reach = search.grid.key(2 * survey.norm);
  launcher.for_each("brdc::multisection::open", values.size, OpenBrackets{search.brackets, {-reach - 1, reach}});
  for (; rounds_needed.read() > search.round; ++search.round) {
    if (search.round == most_rounds) throw Error(ErrorCode::no_convergence, "multisection did not converge");
    launcher.for_each("brdc::multisection::probe", packs, TakeProbes<Scalar, Shape>{search});
    launcher.for_each("brdc::multisection::narrow", values.size,
                      NarrowBrackets<Scalar>{search, values, rounds_needed.data()});
  }
}

}  // namespace brdc::impl
