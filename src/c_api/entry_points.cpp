#include <brdc/brdc.h>

#include <brdc/eigenvectors.hpp>
#include <brdc/impl/sturm/checks.hpp>
#include <brdc/subset.hpp>
#include <cstdio>
#include <string>

#include "solve.hpp"

namespace brdc::c_api {
namespace {

static_assert(BRDC_INVALID_ARGUMENT == static_cast<int>(ErrorCode::invalid_argument) &&
              BRDC_NOT_FINITE == static_cast<int>(ErrorCode::not_finite) &&
              BRDC_OVERFLOW == static_cast<int>(ErrorCode::overflow) &&
              BRDC_NO_CONVERGENCE == static_cast<int>(ErrorCode::no_convergence) &&
              BRDC_OUT_OF_MEMORY == static_cast<int>(ErrorCode::out_of_memory) &&
              BRDC_LAUNCH_FAILED == static_cast<int>(ErrorCode::launch_failed));

// A plain array needs no memory when there is none, and no destructor that a late call could outlive.
thread_local char latest_failure[256];

int fail(int status, const char* message) {
  std::snprintf(latest_failure, sizeof(latest_failure), "%s", message);
  return status;
}

template <class Call>
int status_of(const Call& call) noexcept {
  try {
    impl::check_processor();
    call();
    return BRDC_SUCCESS;
  } catch (const Error& error) {
    return fail(static_cast<int>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return fail(BRDC_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(BRDC_INTERNAL_ERROR, error.what());
  }
}

template <class T>
impl::View<T*> checked_array(const char* name, T* data, std::int64_t size) {
  if (data || size == 0) return impl::view_of(data, size);
  throw Error(ErrorCode::invalid_argument,
              std::string(name) + " is null, but needs " + std::to_string(size) + (size == 1 ? " entry" : " entries"));
}

void check_count(const char* name, std::int64_t count) {
  if (count >= 0) return;
  throw Error(ErrorCode::invalid_argument,
              std::string(name) + " is " + std::to_string(count) + ", but cannot be negative");
}

template <class Scalar>
impl::View<Scalar*> checked_table(const char* name, Scalar* data, std::int64_t rows, std::int64_t columns) {
  if (columns > 0 && rows > INT64_MAX / columns / 8) throw std::bad_alloc();
  return checked_array(name, data, rows * columns);
}

/// Without outputs.
template <class Scalar>
Arrays<Scalar> checked_matrix(std::int64_t n, const Scalar* d, const Scalar* e) {
  check_count("n", n);
  return {checked_array("d", d, n), checked_array("e", e, n > 0 ? n - 1 : 0), {}, {}, {}};
}

template <class Scalar>
Arrays<Scalar> checked_arrays(std::int64_t n, const Scalar* d, const Scalar* e, Scalar* w) {
  Arrays<Scalar> arrays = checked_matrix(n, d, e);
  arrays.w = checked_array("w", w, n);
  return arrays;
}

template <class Scalar>
int solve_for_values(std::int64_t n, const Scalar* d, const Scalar* e, Scalar* w) {
  return status_of([&] { solve(checked_arrays(n, d, e, w)); });
}

template <class Scalar>
int solve_for_rows(std::int64_t n, const Scalar* d, const Scalar* e, Scalar* w, Scalar* first, Scalar* last) {
  return status_of([&] {
    Arrays<Scalar> arrays = checked_arrays(n, d, e, w);
    arrays.first = checked_array("first", first, n);
    arrays.last = checked_array("last", last, n);
    impl::check_order(n);
    impl::check_outputs(impl::Output("w", arrays.w), impl::Output("first", arrays.first),
                        impl::Output("last", arrays.last));
    solve(arrays);
  });
}

template <class Scalar>
int solve_for_bands(std::int64_t n, const Scalar* d, const Scalar* e, std::int64_t count, const Scalar* phases,
                    Scalar* w) {
  return status_of([&] {
    check_count("n", n);
    check_count("count", count);
    const Arrays<Scalar> ring{
        checked_array("d", d, n), checked_array("e", e, n), checked_table("w", w, n, count), {}, {}};
    solve_ring(ring, checked_array("phases", phases, count));
  });
}

template <class Scalar>
int solve_for_one_band(std::int64_t n, const Scalar* d, const Scalar* e, Scalar* w) {
  const Scalar phase = 0;
  return solve_for_bands(n, d, e, 1, &phase, w);
}

template <class Scalar, class Find>
void find_vectors(Arrays<Scalar> arrays, std::int64_t count, Scalar* w, Scalar* vectors, const Find& find) {
  arrays.w = checked_array("w", w, count);
  const auto entries = checked_table("vectors", vectors, impl::extent(arrays.d), count);
  impl::check_outputs(impl::Output("w", arrays.w), impl::Output("vectors", entries));
  solve_for_vectors(arrays, entries, find);
}

template <class Scalar>
int vectors_by_index(std::int64_t n, const Scalar* d, const Scalar* e, std::int64_t begin, std::int64_t end, Scalar* w,
                     Scalar* vectors) {
  return status_of([&] {
    const Arrays<Scalar> arrays = checked_matrix(n, d, e);
    impl::check_index_range(begin, end, n);
    find_vectors(arrays, end - begin, w, vectors, [&](const auto& exec, auto diagonal, auto beside, auto... outputs) {
      eigenvectors_by_index(exec, diagonal, beside, begin, end, outputs...);
    });
  });
}

template <class Scalar>
int vectors_in_interval(std::int64_t n, const Scalar* d, const Scalar* e, Scalar lower, Scalar upper,
                        std::int64_t capacity, Scalar* w, Scalar* vectors, std::int64_t* count) {
  return status_of([&] {
    const Arrays<Scalar> arrays = checked_matrix(n, d, e);
    checked_array("count", count, 1);
    const impl::DefaultFloatEnvironment environment;
    const std::int64_t found = count_eigenvalues(CallingThread(), arrays.d, arrays.e, lower, upper);
    if (w || vectors) {
      impl::check_room("w", capacity, "entries", found);
      find_vectors(arrays, found, w, vectors, [&](const auto& exec, auto diagonal, auto beside, auto... outputs) {
        eigenvectors_in_interval(exec, diagonal, beside, lower, upper, outputs...);
      });
    }
    *count = found;
  });
}

}  // namespace
}  // namespace brdc::c_api

int brdc_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w) {
  return brdc::c_api::solve_for_values(n, d, e, w);
}

int brdc_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w) {
  return brdc::c_api::solve_for_values(n, d, e, w);
}

int brdc_boundary_rows_f64(int64_t n, const double* d, const double* e, double* w, double* first, double* last) {
  return brdc::c_api::solve_for_rows(n, d, e, w, first, last);
}

int brdc_boundary_rows_f32(int64_t n, const float* d, const float* e, float* w, float* first, float* last) {
  return brdc::c_api::solve_for_rows(n, d, e, w, first, last);
}

int brdc_periodic_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w) {
  return brdc::c_api::solve_for_one_band(n, d, e, w);
}

int brdc_periodic_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w) {
  return brdc::c_api::solve_for_one_band(n, d, e, w);
}

int brdc_bloch_eigenvalues_f64(int64_t n, const double* d, const double* e, int64_t count, const double* phases,
                               double* w) {
  return brdc::c_api::solve_for_bands(n, d, e, count, phases, w);
}

int brdc_bloch_eigenvalues_f32(int64_t n, const float* d, const float* e, int64_t count, const float* phases,
                               float* w) {
  return brdc::c_api::solve_for_bands(n, d, e, count, phases, w);
}

int brdc_eigenvectors_by_index_f64(int64_t n, const double* d, const double* e, int64_t begin, int64_t end, double* w,
                                   double* vectors) {
  return brdc::c_api::vectors_by_index(n, d, e, begin, end, w, vectors);
}

int brdc_eigenvectors_by_index_f32(int64_t n, const float* d, const float* e, int64_t begin, int64_t end, float* w,
                                   float* vectors) {
  return brdc::c_api::vectors_by_index(n, d, e, begin, end, w, vectors);
}

int brdc_eigenvectors_in_interval_f64(int64_t n, const double* d, const double* e, double lower, double upper,
                                      int64_t capacity, double* w, double* vectors, int64_t* count) {
  return brdc::c_api::vectors_in_interval(n, d, e, lower, upper, capacity, w, vectors, count);
}

int brdc_eigenvectors_in_interval_f32(int64_t n, const float* d, const float* e, float lower, float upper,
                                      int64_t capacity, float* w, float* vectors, int64_t* count) {
  return brdc::c_api::vectors_in_interval(n, d, e, lower, upper, capacity, w, vectors, count);
}

const char* brdc_error_message() { return brdc::c_api::latest_failure; }
