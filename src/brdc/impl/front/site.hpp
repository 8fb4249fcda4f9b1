#pragma once

// The first argument of a call says where it runs: on an execution space instance, or in a Solver.

#include <brdc/error.hpp>
#include <brdc/impl/front/capacity.hpp>
#include <brdc/impl/front/processor.hpp>
#include <brdc/options.hpp>

namespace brdc {

template <class Scalar, class Exec>
class Solver;

namespace impl {

/// The default of the argument `options`. It is known by its address, and stands for those of a Solver.
extern const Options unnamed_options;

template <class Exec>
struct Site {
  using Space = Exec;
  template <class OfD>
  using Scalar = OfD;

  static const Exec& space(const Exec& exec) { return exec; }
  static Arena arena(const Exec& /*exec*/) { return {}; }
  static const Options& options(const Exec& /*exec*/, const Options& given) { return given; }
};

template <class Own, class Exec>
struct Site<Solver<Own, Exec>> {
  using Space = Exec;
  template <class OfD>
  using Scalar = Own;

  static const Exec& space(const Solver<Own, Exec>& solver) { return solver.exec_; }
  static Arena arena(const Solver<Own, Exec>& solver) {
    return {solver.memory_.get(), solver.bytes_, &solver.capacity_};
  }
  static const Options& options(const Solver<Own, Exec>& solver, const Options& given) {
    if (&given == &unnamed_options) return solver.options_;
    if (solver.options_.sums != Sums::direct || given.sums == Sums::direct) return given;
    throw Error(ErrorCode::invalid_argument, "a Solver that was made for direct sums has no room for others");
  }
};

template <class Exec>
using SpaceOf = typename Site<Exec>::Space;

template <class Exec>
Context<SpaceOf<Exec>> context_of(const Exec& exec) {
  check_processor();
  return {Site<Exec>::space(exec), Site<Exec>::arena(exec)};
}

/// The start of a call that takes no Solver.
template <class Exec>
void check_plain_call() {
  check_processor();
  static_assert(std::is_same_v<SpaceOf<Exec>, Exec>, "brdc: this call takes an execution space instance, not a Solver");
}

}  // namespace impl
}  // namespace brdc
