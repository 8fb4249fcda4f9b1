#pragma once

// The three-term recurrence  e_j q_(j+1) = A q_j - d_j q_j - e_(j-1) q_(j-1),  which keeps only three vectors.

#include <algorithm>
#include <brdc/impl/kokkos/allocations.hpp>
#include <brdc/impl/kokkos/kernels.hpp>
#include <brdc/impl/lanczos/checks.hpp>
#include <brdc/impl/lanczos/start.hpp>
#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <brdc/lanczos/operator.hpp>
#include <cmath>
#include <limits>

namespace brdc::impl::lanczos {

template <class Scalar, class Exec>
class Recurrence {
  using Operator = SymmetricOperator<Scalar, Exec>;
  using Vector = typename Operator::Vector;
  using Numbers = std::numeric_limits<Scalar>;

 public:
  /// Both arguments must outlive the Recurrence.
  Recurrence(const Exec& exec, const Operator& a)
      : exec_(exec),
        a_(checked(a)),
        allocations_(exec),
        storage_(allocations_.template add<Scalar>("brdc::lanczos::vectors", 3 * padded_rows())),
        previous_(stored(0)),
        current_(stored(1)),
        next_(stored(2)) {}

  /// Begins another run, and another matrix of the batch.
  void start(Entries entries, std::uint64_t seed) {
    const std::uint64_t run = batch_.offsets.size();
    batch_.offsets.push_back(batch_.offsets.back());
    largest_entry_ = 0;
    broke_down_ = false;
    fill_start(exec_, current_, entries, random_bits(seed, run), a_.first_row);
    if (a_.prepare_start) call("the kernels of prepare_start", [&] { a_.prepare_start(current_); });
    normalize(current_, 0);
  }

  /// Goes on until the run has `total` steps or breaks down.
  void advance_to(Index total) {
    while (steps() < total && !broke_down_) step();
  }

  /// Whether the vectors of this run span an invariant subspace, so that its Ritz values are eigenvalues.
  bool broke_down() const { return broke_down_; }

  Index steps() const { return batch_.offsets.back() - batch_.offsets[batch_.offsets.size() - 2]; }
  const Tridiagonals& batch() const { return batch_; }
  Rounding rounding() const { return {Numbers::epsilon(), Numbers::denorm_min(), std::max(a_.rows, a_.global_rows)}; }

 private:
  static const Operator& checked(const Operator& a) {
    check_operator(a.rows, a.first_row, a.global_rows, bool(a.apply), bool(a.inner_product));
    check_order(a.rows);
    return a;
  }

  /// Each vector starts on a boundary that suits any processor or sparse library.
  Index padded_rows() const {
    constexpr Index alignment = 256 / sizeof(Scalar);
    return (a_.rows / alignment + 1) * alignment;
  }

  Vector stored(Index k) const { return Vector(storage_.data() + k * padded_rows(), a_.rows); }

  /// The old vector is taken out before d is formed, which is the stable order (Paige, 1972).
  void step() {
    const Index number = steps() + 1;
    call("the kernels of apply", [&] { a_.apply(current_, next_); });
    if (number > 1) kernels::axpy(exec_, static_cast<Scalar>(-batch_.e.back()), previous_, next_);
    const double d = inner_product(current_, next_);
    check_finite(d, number);
    largest_entry_ = std::max(largest_entry_, std::abs(d));
    if (number == 2) sample_symmetry();
    kernels::axpy(exec_, static_cast<Scalar>(-d), current_, next_);
    const double e = normalize(next_, number);

    batch_.d.push_back(d);
    batch_.e.push_back(e);
    ++batch_.offsets.back();
    broke_down_ = e <= rounding().after(1, largest_entry_);
    largest_entry_ = std::max(largest_entry_, e);
    std::swap(previous_, current_);
    std::swap(current_, next_);
  }

  /// The recurrence itself never notices a lack of symmetry, and would return bounds that mean nothing.
  void sample_symmetry() const {
    const double e = batch_.e.back();
    check_symmetry(e, e + inner_product(previous_, next_), largest_entry_, Numbers::epsilon());
  }

  /// Returns the norm that x had.
  double normalize(const Vector& x, Index step_number) const {
    double square = inner_product(x, x), factor = 1;
    if (!std::isfinite(square) || std::abs(square) < std::sqrt(Numbers::min())) {
      // This power of two brings the squares back into range from either end.
      constexpr int exponent = Numbers::max_exponent * 5 / 8;
      factor = std::ldexp(1.0, std::isfinite(square) ? exponent : -exponent);
      kernels::scale(exec_, static_cast<Scalar>(factor), x);
      square = inner_product(x, x);
    }
    check_square(square, step_number);
    if (square > 0) kernels::scale(exec_, static_cast<Scalar>(1 / std::sqrt(square)), x);
    return std::sqrt(square) / factor;
  }

  double inner_product(const Vector& x, const Vector& y) const {
    if (!a_.inner_product) return kernels::dot(exec_, x, y);
    double product = 0;
    call("the kernels of inner_product", [&] { product = a_.inner_product(x, y); });
    return product;
  }

  /// The caller's functions may read their arguments on any instance.
  template <class Function>
  void call(const char* label, const Function& function) const {
    fence(exec_);
    checked_launch(exec_, label, function);
  }

  const Exec& exec_;
  const Operator& a_;
  Allocations<Exec> allocations_;
  View<Scalar*> storage_;
  Vector previous_, current_, next_;
  Tridiagonals batch_;
  double largest_entry_ = 0;
  bool broke_down_ = false;
};

}  // namespace brdc::impl::lanczos
