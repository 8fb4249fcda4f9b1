#pragma once

// How each matrix of a batch fared. Results wait in a staging copy, and the last kernel hands out those that are good.
// So a call that throws has written nothing, and an output may overlap an input.

#include <brdc/impl/front/batch.hpp>
#include <brdc/impl/sturm/passes.hpp>

namespace brdc::impl {

/// What the host reads.
struct BatchSummary {
  Index longest = 0;
  Index first_bad_offset = Fault::none;
  Fault fault;  ///< the earliest, with Outcomes::rows_each rows counted for each matrix
};

struct Outcomes {
  View<int*> codes;  ///< the staging copy of the status, if the caller wants one
  BatchSummary* summary;
  Index rows_each;

  BRDC_INLINE bool is_good(Index m) const { return extent(codes) == 0 || codes(m) == 0; }

  BRDC_INLINE void report(Index m, Fault fault) const {
    if (extent(codes) > 0) {
      codes(m) = fault.status();
    } else if (fault.exists()) {
      summary->fault.report(Fault::at(fault.kind(), m * rows_each + fault.row()));
    }
  }
};

/// Checks the offsets where they live, and returns the largest order.
template <class Exec>
Index check_offsets(const Exec& exec, const BatchLayout& layout, BatchSummary* summary) {
  parallel_for(
      "brdc::batch::check_offsets", range_policy(exec, layout.matrices), KOKKOS_LAMBDA(Index m) {
        const Index begin = layout.offsets(m), end = layout.offsets(m + 1);
        if (m == 0 && begin != 0) atomic_lower(summary->first_bad_offset, Index{0});
        if (0 <= begin && begin <= end && (m + 1 < layout.matrices ? end <= layout.columns : end == layout.columns)) {
          atomic_raise(summary->longest, end - begin);
        } else {
          atomic_lower(summary->first_bad_offset, m + 1);
        }
      });
  const BatchSummary found = read(exec, summary);
  const Index bad = found.first_bad_offset;
  if (bad == Fault::none) return found.longest;
  throw Error(ErrorCode::invalid_argument,
              "offsets[" + std::to_string(bad) + "] is " + std::to_string(read_entry(exec, layout.offsets, bad)) +
                  ", but offsets must ascend from 0 to the extent of d, which is " + std::to_string(layout.columns),
              max<Index>(bad - 1, 0));
}

/// The start of every call on a batch that is not empty.
template <class Exec>
class BatchCall {
 public:
  static Index bytes(const Capacity& capacity) {
    return Arena::bytes_for<BatchSummary>(1) + Arena::bytes_for<int>(capacity.matrices);
  }

  /// `needs` lacks only what follows from the layout.
  BatchCall(const Context<Exec>& context, const BatchLayout& layout, const Capacity& needs)
      : exec_(context.exec), layout_(layout), needs_(needs), allocations_(context) {
    needs_.matrices = layout.matrices;
    needs_.total_rows = layout.all_rows();
    needs_.order = layout.offsets.exist() ? 0 : layout.columns;
    context.arena.require(needs_);
    BatchSummary* const summary = add_counters(exec_, allocations_, "brdc::batch::summary", BatchSummary{});
    if (layout.offsets.exist()) needs_.order = check_offsets(exec_, layout, summary);
    context.arena.require(needs_);
    const Index codes = layout.has_status ? layout.matrices : 0;
    outcomes_ = {allocations_.template add<int>("brdc::batch::status", codes), summary, needs_.order + 1};
  }

  const Capacity& needs() const { return needs_; }
  const Outcomes& outcomes() const { return outcomes_; }
  Allocations<Exec>& allocations() { return allocations_; }

  /// Waits for the kernels so far, and throws if one has reported a matrix that has no status to take it.
  void check(std::size_t scalar_bytes, Range wanted = {}) const {
    const Fault found = read(exec_, outcomes_.summary).fault;
    if (!found.exists()) return;
    const Index m = found.row() / outcomes_.rows_each, row = found.row() % outcomes_.rows_each;
    const auto refuse = [&](const std::string& message) { throw Error(ErrorCode::invalid_argument, message, m); };
    using std::to_string;
    if (found.kind() == Fault::bad_length) {
      refuse("lengths[" + to_string(m) + "] is " + to_string(read_entry(exec_, layout_.lengths, m)) +
             ", but must be from 0 to " + to_string(layout_.columns) + ", the columns of d");
    }
    if (found.kind() == Fault::too_short) {
      refuse("its order is " + to_string(row) + ", but the index range needs " +
             to_string(wanted.end == to_last ? wanted.begin : wanted.end));
    }
    if (found.kind() == Fault::too_long)
      refuse("w needs " + to_string(row - wanted.begin) + " columns for it, but has fewer");
    throw_fault(Fault::at(found.kind(), row), scalar_bytes, m);
  }

 private:
  const Exec& exec_;
  const BatchLayout& layout_;
  Capacity needs_;
  Allocations<Exec> allocations_;
  Outcomes outcomes_{};
};

/// A table like `shape`, in plain memory.
template <class Scalar, class Table>
StridedView<Scalar**> staging_for(const Table& shape, Scalar* memory) {
  return StridedView<Scalar**>(memory, Kokkos::LayoutStride(shape.extent(0), shape.extent(1), shape.extent(1), 1));
}

/// The last kernel: copy(team, m) for each good matrix, and the status of all.
template <class Exec, class Copy>
void hand_out(const Exec& exec, const BatchLayout& layout, const Outcomes& outcomes, const Copy& copy) {
  const int threads = outcomes.rows_each > DeviceShape::team_threads ? DeviceShape::team_threads : warp_width<Exec>();
  const Index each = tiles_per_team(exec, layout.matrices, DeviceShape::team_threads);
  parallel_for(
      "brdc::batch::hand_out", team_policy(exec, divide_up(layout.matrices, each), 1, threads),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Range own = nth_tile(team.league_rank(), each, layout.matrices);
        for (Index m = own.begin; m < own.end; ++m) {
          if (outcomes.is_good(m)) copy(team, m);
          if (layout.has_status) single(PerTeam(team), [&] { layout.status(m) = outcomes.codes(m); });
        }
      });
  fence(exec);
}

}  // namespace brdc::impl
