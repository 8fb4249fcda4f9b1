#pragma once

// The three-term recurrence  e_j q_(j+1) = A q_j - d_j q_j - e_(j-1) q_(j-1),  which keeps only three vectors.

#include <algorithm>
#include <brdc/impl/kokkos/allocations.hpp>
#include <brdc/impl/kokkos/kernels.hpp>
#include <brdc/impl/lanczos/checks.hpp>
#include <brdc/impl/lanczos/combine.hpp>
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

  /// Begins another run, and another matrix of the batch. `given` is a caller's start vector, or Absent.
  template <class Start = Absent>
  void start(Entries entries, std::uint64_t seed, const Start& given = {}) {
    batch_.offsets.push_back(batch_.offsets.back());
    largest_entry_ = 0;
    broke_down_ = false;
    scalings_.clear();
    restart(entries, seed, given);
  }

  /// Makes the first vector of the latest run.
  template <class Start>
  void restart(Entries entries, std::uint64_t seed, [[maybe_unused]] const Start& given) {
    if constexpr (is_given<Start>) {
      const auto own = as_vector<argument::Start, const Scalar, Exec>(given);
      check_extent("start", extent(own), a_.rows);
      combine<Scalar>(exec_, current_, false, 1, own);
    } else {
      fill_start(exec_, current_, entries, random_bits(seed, batch_.offsets.size() - 1), a_.first_row);
      if (a_.prepare_start) call("the kernels of prepare_start", [&] { a_.prepare_start(current_); });
    }
    if (scalings_.empty())
      scalings_.push_back(normalize(current_, 0));
    else
      rescale(current_, scalings_.front());
  }

  /// After a restart of the only run: the same arithmetic once more, with the inner products that it found.
  void repeat_step(Index number) {
    apply();
    if (number > 1) kernels::axpy(exec_, static_cast<Scalar>(-batch_.e[number - 2]), previous_, next_);
    kernels::axpy(exec_, static_cast<Scalar>(-batch_.d[number - 1]), current_, next_);
    rescale(next_, scalings_[number]);
    rotate();
  }

  void check_repetition() const { lanczos::check_repetition(inner_product(current_, current_)); }

  /// Normalises a Ritz vector and measures it. That ends the run.
  RitzPair finish_vector(const StridedView<Scalar*>& x) {
    combine<Scalar>(exec_, current_, false, 1, x);
    normalize(current_, steps());
    combine<Scalar>(exec_, x, false, 1, current_);
    apply();
    const double value = inner_product(current_, next_);
    kernels::axpy(exec_, static_cast<Scalar>(-value), current_, next_);
    return {value, normalize(next_, steps()).norm()};
  }

  /// Goes on until the run has `total` steps or breaks down.
  void advance_to(Index total) {
    while (steps() < total && !broke_down_) step();
  }

  /// Whether the vectors of this run span an invariant subspace, so that its Ritz values are eigenvalues.
  bool broke_down() const { return broke_down_; }

  Index steps() const { return batch_.offsets.back() - batch_.offsets[batch_.offsets.size() - 2]; }
  const Vector& current() const { return current_; }
  const Tridiagonals& batch() const { return batch_; }
  Rounding rounding() const { return {Numbers::epsilon(), Numbers::denorm_min(), std::max(a_.rows, a_.global_rows)}; }

 private:
  /// How a vector was normalised: times `factor`, and then over `root`.
  struct Scaling {
    double factor, root;

    double norm() const { return root / factor; }
  };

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
    apply();
    if (number > 1) kernels::axpy(exec_, static_cast<Scalar>(-batch_.e.back()), previous_, next_);
    const double d = inner_product(current_, next_);
    check_finite(d, number);
    largest_entry_ = std::max(largest_entry_, std::abs(d));
    if (number == 2) sample_symmetry();
    kernels::axpy(exec_, static_cast<Scalar>(-d), current_, next_);
    const double e = scalings_.emplace_back(normalize(next_, number)).norm();

    batch_.d.push_back(d);
    batch_.e.push_back(e);
    ++batch_.offsets.back();
    broke_down_ = e <= rounding().after(1, largest_entry_);
    largest_entry_ = std::max(largest_entry_, e);
    rotate();
  }

  void apply() const {
    call("the kernels of apply", [&] { a_.apply(current_, next_); });
  }

  void rotate() {
    std::swap(previous_, current_);
    std::swap(current_, next_);
  }

  /// The recurrence itself never notices a lack of symmetry, and would return bounds that mean nothing.
  void sample_symmetry() const {
    const double e = batch_.e.back();
    check_symmetry(e, e + inner_product(previous_, next_), largest_entry_, Numbers::epsilon());
  }

  Scaling normalize(const Vector& x, Index step_number) const {
    double square = inner_product(x, x), factor = 1;
    if (!std::isfinite(square) || std::abs(square) < std::sqrt(Numbers::min())) {
      // This power of two brings the squares back into range from either end.
      constexpr int exponent = Numbers::max_exponent * 5 / 8;
      factor = std::ldexp(1.0, std::isfinite(square) ? exponent : -exponent);
      kernels::scale(exec_, static_cast<Scalar>(factor), x);
      square = inner_product(x, x);
    }
    check_square(square, step_number);
    rescale(x, {1, std::sqrt(square)});
    return {factor, std::sqrt(square)};
  }

  void rescale(const Vector& x, const Scaling& scaling) const {
    if (scaling.factor != 1) kernels::scale(exec_, static_cast<Scalar>(scaling.factor), x);
    if (scaling.root > 0) kernels::scale(exec_, static_cast<Scalar>(1 / scaling.root), x);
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
  std::vector<Scaling> scalings_;  ///< of the vectors of the latest run
  double largest_entry_ = 0;
  bool broke_down_ = false;
};

}  // namespace brdc::impl::lanczos
