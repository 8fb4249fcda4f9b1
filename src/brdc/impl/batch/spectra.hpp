#pragma once

// Whole spectra of a batch. A host gives the solver a chunk of matrices at a time, so that its workspace does not grow
// with their number. A device takes all at once.

#include <brdc/impl/batch/outcomes.hpp>
#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/shortcuts/matrix_per_lane.hpp>

namespace brdc::impl {

/// The most rows and matrices in a chunk.
template <class Exec>
Extents chunk_extents(const Exec& exec, const Capacity& needs) {
  constexpr Index rows_per_thread = 32768, matrices_per_thread = 2048;
  if (needs_copies<Exec>) return {needs.total_rows, needs.matrices};
  return {min(needs.total_rows, max(needs.order, rows_per_thread * concurrency(exec))),
          min(needs.matrices, matrices_per_thread * concurrency(exec))};
}

template <class Scalar, class Exec>
Index spectra_bytes(const Exec& exec, const Capacity& needs, Index outputs, Sums sums) {
  const Extents chunk = chunk_extents(exec, needs);
  return BatchCall<Exec>::bytes(needs) + Arena::bytes_for<Scalar>(outputs * needs.total_rows) +
         Arena::bytes_for<Range>(chunk.matrices) + Workspace<Scalar>(ShapeOf<Exec>(), chunk, sums).bytes() +
         LaneSpace<Scalar, Exec>::bytes(exec, needs, chunk);
}

/// Gives each matrix of a chunk its rows, or none if it is bad. Without a status, the solver looks for NaN itself.
template <class Exec, class Scalar>
void list_spans(const Exec& exec, const BatchLayout& layout, const Problem<Scalar>& problem, const Outcomes& outcomes,
                Index first, const View<Range*>& spans) {
  const auto d = problem.d, e = problem.e;
  parallel_for(
      "brdc::batch::list", range_policy(exec, extent(spans)), KOKKOS_LAMBDA(Index k) {
        const Index m = first + k, begin = layout.first_row(m) - layout.first_row(first);
        Fault fault = layout.has_bad_length(m) ? Fault::at(Fault::bad_length, 0) : Fault{};
        if (layout.has_status) {
          const Tridiagonal<Scalar> matrix{layout.part_of(d, m), layout.part_of(e, m)};
          for (Index i = 0; i < matrix.order() && !fault.exists(); ++i) fault = matrix.fault_in(i);
        }
        outcomes.report(m, fault);
        spans(k) = {begin, fault.exists() ? begin : begin + layout.order(m)};
      });
}

template <class Scalar>
struct CopySpectrum {
  BatchLayout layout;
  StridedView<Scalar**> from[3], to[3];
  int outputs;

  template <class Team>
  BRDC_INLINE void operator()(const Team& team, Index m) const {
    BRDC_UNROLL
    for (int k = 0; k < 3; ++k) {
      if (k >= outputs) continue;
      const auto source = layout.part_of(from[k], m), target = layout.part_of(to[k], m);
      parallel_for(TeamThreadRange(team, extent(target)), [&](Index i) { target(i) = source(i); });
    }
  }
};

template <class Scalar, class Exec>
class BatchSpectra {
 public:
  BatchSpectra(const Context<Exec>& context, const BatchLayout& layout, const Problem<Scalar>& problem,
               const Options& options)
      : exec_(context.exec),
        layout_(layout),
        problem_(problem),
        options_(options),
        call_(context, layout, {}),
        limits_(chunk_extents(exec_, call_.needs())),
        staged_(staged_problem()),
        spans_(call_.allocations().template add<Range>("brdc::batch::spans", limits_.matrices)),
        workspace_(ShapeOf<Exec>(), limits_, options.sums),
        lanes_(call_.allocations(), problem.wants_rows() ? Capacity{} : call_.needs(), limits_) {
    workspace_.allocate(call_.allocations());
  }

  Statistics solve() {
    for (Range chunk; chunk.end < layout_.matrices;) {
      chunk = {chunk.end, end_of_chunk(chunk.end)};
      solve_good_ones(chunk);
    }
    hand_out(
        exec_, layout_, call_.outcomes(),
        CopySpectrum<Scalar>{
            layout_, {staged_.w, staged_.first, staged_.last}, {problem_.w, problem_.first, problem_.last}, outputs()});
    if (options_.progress) options_.progress(1);
    if (total_.columns > 0) total_.deflated_share = 1 - double(total_.secular_roots) / double(total_.columns);
    total_.workspace_bytes = spectra_bytes<Scalar>(exec_, call_.needs(), outputs(), options_.sums);
    return static_cast<const Statistics&>(total_);
  }

 private:
  int outputs() const { return problem_.wants_boundary_rows ? 3 : 1; }

  Problem<Scalar> staged_problem() {
    const Index rows = layout_.all_rows();
    Scalar* const memory = call_.allocations().template add<Scalar>("brdc::batch::results", outputs() * rows).data();
    Problem<Scalar> staged = problem_;
    staged.w = staging_for(problem_.d, memory);
    if (problem_.wants_boundary_rows) {
      staged.first = staging_for(problem_.d, memory + rows);
      staged.last = staging_for(problem_.d, memory + 2 * rows);
    }
    return staged;
  }

  Index first_row(Index m) const {
    if (m == 0 || m == layout_.matrices) return m == 0 ? 0 : layout_.all_rows();
    return needs_copies<Exec> && layout_.offsets.exist() ? read_entry(exec_, layout_.offsets, m) : layout_.first_row(m);
  }

  Index end_of_chunk(Index begin) const {
    const Index last = min(begin + limits_.matrices, layout_.matrices), end_row = first_row(begin) + limits_.rows;
    if (first_row(last) <= end_row) return last;
    Index end = begin + 1;
    while (first_row(end + 1) <= end_row) ++end;
    return end;
  }

  /// Only a solve can tell that a spectrum overflows. The rest of the chunk is then solved anew, in parts that get ever
  /// smaller if there are more such matrices.
  void solve_good_ones(Range chunk) {
    if (chunk.size() == 0) return;
    try {
      solve_chunk(chunk);
    } catch (const Error& error) {
      const Index bad = error.matrix();
      if (!layout_.has_status || bad == Error::no_matrix) throw;
      assign(exec_, "brdc::batch::report", subview_of(call_.outcomes().codes, {bad, bad + 1}),
             static_cast<int>(error.code()));
      const Index middle = bad + 1 + (chunk.end - bad - 1) / 2;
      for (const Range part : {Range{chunk.begin, bad}, Range{bad + 1, middle}, Range{middle, chunk.end}})
        solve_good_ones(part);
    }
  }

  void solve_chunk(Range chunk) {
    const View<Range*> spans = subview_of(spans_, {0, chunk.size()});
    list_spans(exec_, layout_, staged_, call_.outcomes(), chunk.begin, spans);
    if (layout_.lengths.exist() && !layout_.has_status) call_.check(sizeof(Scalar));
    try_matrix_per_lane(exec_, lanes_, layout_, staged_, allowed_shortcuts(problem_, options_), chunk.begin, spans);

    Options options{options_.sums, {}};
    if (options_.progress) {
      options.progress = [&](double share) {
        const double done = (chunk.begin + share * chunk.size()) / layout_.matrices;
        if (share < 1 && done >= reported_) options_.progress(reported_ = done);
      };
    }
    add(CompiledSolver<Scalar, Exec>::solve_in(exec_, workspace_, part_of_problem(chunk, spans), options));
    if (options.progress) options.progress(std::nextafter(1.0, 0.0));
  }

  Problem<Scalar> part_of_problem(Range chunk, const View<Range*>& spans) const {
    const Range rows{first_row(chunk.begin), first_row(chunk.end)};
    const auto cut = [&](auto& table) {
      const Range own = layout_.offsets.exist() ? Range{0, 1} : chunk;
      const Range columns = layout_.offsets.exist()
                                ? Range{min(rows.begin, extent(table, 1)), min(rows.end, extent(table, 1))}
                                : Range{0, extent(table, 1)};
      if (extent(table) > 0) table = std::decay_t<decltype(table)>(table, own.pair(), columns.pair());
    };
    Problem<Scalar> part = staged_;
    cut(part.d);
    cut(part.e);
    cut(part.w);
    cut(part.first);
    cut(part.last);
    part.extents = {rows.size(), chunk.size()};
    part.spans = spans;
    part.first_matrix = chunk.begin;
    return part;
  }

  void add(const ChunkStatistics& part) {
    total_.merges += part.merges;
    total_.columns += part.columns;
    total_.secular_roots += part.secular_roots;
    total_.secular_evaluations += part.secular_evaluations;
    total_.largest_active_rank = max(total_.largest_active_rank, part.largest_active_rank);
    total_.most_evaluations = max(total_.most_evaluations, part.most_evaluations);
  }

  const Exec& exec_;
  const BatchLayout& layout_;
  const Problem<Scalar>& problem_;
  const Options& options_;
  BatchCall<Exec> call_;
  Extents limits_;
  Problem<Scalar> staged_;
  View<Range*> spans_;
  Workspace<Scalar> workspace_;
  LaneSpace<Scalar, Exec> lanes_;
  ChunkStatistics total_;
  double reported_ = 0;
};

}  // namespace brdc::impl
