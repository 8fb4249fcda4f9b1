#pragma once

// A padded batch of small matrices, solved by any route.

#include <brdc/batch.hpp>
#include <small/kernels.hpp>
#include <support/matrices.hpp>
#include <vectors/pairs.hpp>

namespace brdc::test {

constexpr std::array<Route, 3> all_routes = {Route::host_call, Route::serial, Route::team};

/// The padding of d and e is NaN, which no call may read.
template <class Scalar>
class Padded : public PaddedViews<Scalar> {
 public:
  static constexpr Scalar unwritten = -77;

  Padded(std::vector<Matrix> matrices, const Request& request) : matrices_(std::move(matrices)), request_(request) {
    const std::size_t count = matrices_.size();
    std::vector<int> orders;
    for (Matrix& matrix : matrices_) {
      matrix = rounded<Scalar>(matrix);
      orders.push_back(static_cast<int>(matrix.d.size()));
    }
    const std::size_t n = *std::max_element(orders.begin(), orders.end());
    const std::size_t k = (request.end == to_last ? n : request.end) - request.begin;
    std::vector<Scalar> diagonals(count * n, NAN), beside(count * n, NAN);
    for (std::size_t m = 0; m < count; ++m) {
      std::copy(matrices_[m].d.begin(), matrices_[m].d.end(), diagonals.begin() + m * n);
      std::copy(matrices_[m].e.begin(), matrices_[m].e.end(), beside.begin() + m * n);
    }
    this->d = to_table<Kokkos::LayoutLeft>(diagonals, count, n);
    this->e = to_table<Kokkos::LayoutLeft>(beside, count, n);
    this->w = decltype(this->w)("w", count, k);
    this->vectors = decltype(this->vectors)("vectors", count, n, k);
    this->lengths = to_view(orders);
    this->status = to_view(std::vector<int>(count, -1));
    Kokkos::deep_copy(this->w, unwritten);
    Kokkos::deep_copy(this->vectors, unwritten);
  }

  auto batch() const { return Batch(this->d, this->e).with_lengths(this->lengths); }

  /// Returns the statuses.
  std::vector<int> solve(Route route) const {
    const auto [begin, end, wants_vectors, missing] = request_;
    if (route != Route::host_call) {
      solve_in_kernel<Scalar>(route, *this, request_);
    } else if (wants_vectors) {
      eigenvectors_by_index(ExecutionSpace(), batch().with_status(this->status), begin, end, this->w, this->vectors);
    } else {
      eigenvalues_by_index(ExecutionSpace(), batch().with_status(this->status), begin, end, this->w);
    }
    return to_vector(this->status);
  }

  /// What was written for each matrix, in the order of the rows and columns.
  std::vector<Eigensystem> written() const {
    const auto values = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), this->w);
    const auto entries = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), this->vectors);
    std::vector<Eigensystem> all(matrices_.size());
    const Scalar *const w_data = values.data(), *const entry_data = entries.data();
    const std::size_t count = all.size(), n = entries.extent(1), k = values.extent(1);
    for (std::size_t i = 0; i < count * k; ++i) {
      if (w_data[i] != unwritten) all[i % count].values.push_back(w_data[i]);
    }
    for (std::size_t i = 0; i < count * n * k; ++i) {
      if (entry_data[i] != unwritten) all[i % count].vectors.push_back(entry_data[i]);
    }
    return all;
  }

  /// Each matrix has the expected status. It is right if that is 0, and else its outputs are untouched.
  Verdict is_solved_by(Route route, std::vector<int> expected = {}) const {
    expected.resize(matrices_.size());
    const std::vector<int> found = solve(route);
    const std::vector<Eigensystem> results = written();
    for (std::size_t m = 0; m < matrices_.size(); ++m) {
      Verdict verdict = found[m] == expected[m] ? judge(m, results[m], expected[m] == 0)
                                                : Verdict(false) << "the status is " << found[m];
      if (!verdict) return verdict << ", in matrix " << m << " by route " << static_cast<int>(route);
    }
    return testing::AssertionSuccess();
  }

 private:
  Verdict judge(std::size_t m, const Eigensystem& result, bool is_good) const {
    constexpr double bound = 4.5;  // 4 in double, and for float its rounding
    const std::size_t n = matrices_[m].d.size();
    const std::size_t k = is_good ? (request_.end == to_last ? n : request_.end) - request_.begin : 0;
    if (result.values.size() != k || result.vectors.size() != (request_.wants_vectors ? n * k : 0))
      return Verdict(false) << result.values.size() << " values and " << result.vectors.size()
                            << " entries were written";
    if (k == 0) return Verdict(true);
    if (!std::is_sorted(result.values.begin(), result.values.end()))
      return Verdict(false) << "the values do not ascend";
    const RowWiseJudge values(matrices_[m], precision_of<Scalar>);
    for (std::size_t j = 0; j < k; ++j) {
      if (!values.accepts(request_.begin + j, result.values[j], result.values[j], bound))
        return Verdict(false) << "value " << request_.begin + j << " is " << result.values[j];
    }
    return request_.wants_vectors ? are_pairs_of(matrices_[m], request_.begin, result, precision_of<Scalar>)
                                  : Verdict(true);
  }

  std::vector<Matrix> matrices_;
  Request request_;
};

}  // namespace brdc::test
