#pragma once

// Beside BLO and BHI, the tree can carry bᵀ Q for any vectors b. Row i of Q is the case of the unit vector b = e_i.

#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>
#include <string>

namespace brdc::impl {

/// Of the entries of a vector that are not zero.
template <class Scalar>
struct Spread {
  Index begin, end, first_bad;
  Scalar largest;

  static BRDC_INLINE Spread identity() { return {INT64_MAX, 0, Fault::none, 0}; }
  BRDC_INLINE void join(const Spread& other) {
    *this = {min(begin, other.begin), max(end, other.end), min(first_bad, other.first_bad),
             max(other.largest, largest)};
  }
};

template <class Exec, class Scalar>
void carry_unit_vectors(const Exec& exec, const Integers& given, Index order, const View<CarriedRow<Scalar>*>& rows,
                        Counters* counters) {
  parallel_for(
      "brdc::rows::read_numbers", range_policy(exec, extent(rows)), KOKKOS_LAMBDA(Index k) {
        const bool is_inside = k < given.size && 0 <= given(k) && given(k) < order;
        rows(k) = {is_inside ? Range{given(k), given(k) + 1} : Range{}, 1};
        if (k < given.size && !is_inside) atomic_lower(counters->first_bad_entry, k);
      });
  const Index bad = read(exec, counters).first_bad_entry;
  if (bad == Fault::none) return;
  throw Error(ErrorCode::invalid_argument,
              "row_numbers[" + std::to_string(bad) + "] is " + std::to_string(read_entry(exec, given, bad)) + ", but " +
                  (order == 0 ? "the matrix has no rows" : "must be from 0 to " + std::to_string(order - 1)));
}

template <class Exec, class Scalar>
void carry_vectors(const Exec& exec, const StridedView<const Scalar**>& b, const View<CarriedRow<Scalar>*>& rows,
                   Counters* counters) {
  const Index n = extent(b, 1);
  parallel_for(
      "brdc::rows::survey_vectors", team_policy(exec, extent(rows)), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Index k = team.league_rank();
        Spread<Scalar> spread{};
        parallel_reduce(
            TeamThreadRange(team, Index{0}, k < extent(b) ? n : 0),
            [&](Index i, Spread<Scalar>& part) {
              if (b(k, i) != 0) part.join({i, i + 1, is_finite(b(k, i)) ? Index{Fault::none} : i, abs(b(k, i))});
            },
            Join(spread));
        single(PerTeam(team), [&] {
          const Range support{min(spread.begin, spread.end), spread.end};
          const auto root_of_size = static_cast<Scalar>(Index{1} << ((floor_log2(support.size() | 1) + 1) / 2));
          rows(k) = {support, normaliser(spread.largest) / root_of_size};
          // No overlap exceeds the norm of b. The column after the last stands for an overflow of that.
          const bool fits = is_finite(2 * root_of_size * spread.largest);
          if (spread.first_bad < n || !fits)
            atomic_lower(counters->first_bad_entry, k * (n + 1) + min(spread.first_bad, n));
        });
      });
  const Index bad = read(exec, counters).first_bad_entry;
  if (bad == Fault::none) return;
  const std::string vector = std::to_string(bad / (n + 1));
  if (bad % (n + 1) == n) throw Error(ErrorCode::overflow, "vector " + vector + " of b is too large; scale it down");
  throw Error(ErrorCode::not_finite,
              "entry " + std::to_string(bad % (n + 1)) + " of vector " + vector + " of b is not finite (NaN or Inf)");
}

}  // namespace brdc::impl
