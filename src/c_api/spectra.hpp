#pragma once

// The functions of brdc.h that take a whole spectrum. They throw where those return a status.

#include <brdc/brdc.h>

#include <brdc/brdc.hpp>

#include "arrays.hpp"

namespace brdc::c_api {

template <class Scalar>
void eigenvalues(Index n, const Scalar* d, const Scalar* e, Scalar* w) {
  const Matrix matrix(n, d, e);
  matrix.solve([&](const auto& exec, auto diagonal, auto beside,
                   Scalar* values) { brdc::eigenvalues(exec, diagonal, beside, impl::view_of(values, n)); },
               array("w", w, n));
}

template <class Scalar>
void boundary_rows(Index n, const Scalar* d, const Scalar* e, Scalar* w, Scalar* first, Scalar* last) {
  const Matrix matrix(n, d, e);
  const auto values = array("w", w, n), top = array("first", first, n), bottom = array("last", last, n);
  check_apart(values, top, bottom);
  matrix.solve([&](const auto& exec, auto diagonal, auto beside,
                   auto*... outputs) { brdc::boundary_rows(exec, diagonal, beside, impl::view_of(outputs, n)...); },
               values, top, bottom);
}

template <class Scalar>
void selected_rows(Index n, const Scalar* d, const Scalar* e, Index count, const Index* row_numbers, Scalar* w,
                   Scalar* rows, Index ld) {
  const Matrix matrix(n, d, e);
  check_count("count", count);
  const auto values = array("w", w, n), table = array("rows", rows, n, count, ld);
  check_apart(values, table);
  matrix.solve(
      [&](const auto& exec, auto diagonal, auto beside, const Index* numbers, Scalar* at_values, Scalar* at_table) {
        brdc::selected_rows(exec, diagonal, beside, impl::view_of(numbers, count), values.vector(at_values),
                            table.rows(at_table));
      },
      array("row_numbers", row_numbers, count), values, table);
}

template <class Scalar>
void projections(Index n, const Scalar* d, const Scalar* e, Index count, const Scalar* b, Index ldb, Scalar* w,
                 Scalar* overlaps, Index ld) {
  const Matrix matrix(n, d, e);
  check_count("count", count);
  const auto vectors = array("b", b, n, count, ldb);
  const auto values = array("w", w, n), table = array("overlaps", overlaps, n, count, ld);
  check_apart(values, table);
  matrix.solve(
      [&](const auto& exec, auto diagonal, auto beside, const Scalar* at_b, Scalar* at_values, Scalar* at_table) {
        brdc::projections(exec, diagonal, beside, vectors.rows(at_b), values.vector(at_values), table.rows(at_table));
      },
      vectors, values, table);
}

template <class Scalar>
void bloch_eigenvalues(Index n, const Scalar* d, const Scalar* e, Index count, const Scalar* phases, Scalar* w) {
  Matrix ring(n, d, d);
  ring.e = array("e", e, n);
  check_count("count", count);
  const auto bands = array("w", w, n, count);
  ring.solve(
      [&](const auto& exec, auto diagonal, auto beside, const Scalar* angles, Scalar* at_bands) {
        brdc::bloch_eigenvalues(exec, diagonal, beside, impl::view_of(angles, count), bands.rows(at_bands));
      },
      array("phases", phases, count), bands);
}

template <class Scalar>
void periodic_eigenvalues(Index n, const Scalar* d, const Scalar* e, Scalar* w) {
  const Scalar phase = 0;
  bloch_eigenvalues(n, d, e, 1, &phase, w);
}

template <class Scalar>
void singular_values(Index n, const Scalar* diagonal, const Scalar* above, Scalar* s) {
  check_count("n", n);
  const auto main = array("diagonal", diagonal, n), outer = array("above", above, n > 0 ? n - 1 : 0);
  const auto values = array("s", s, n);
  run(
      [&](const auto& exec, const Scalar* at_main, const Scalar* at_outer, Scalar* at_values) {
        brdc::singular_values(exec, main.vector(at_main), outer.vector(at_outer), values.vector(at_values));
      },
      main, outer, values);
}

template <class Scalar>
void certify(Index n, const Scalar* d, const Scalar* e, const Scalar* w, Index samples, brdc_certificate* result) {
  const Matrix matrix(n, d, e);
  array("certificate", result, 1);
  Certificate found;
  matrix.solve(
      [&](const auto& exec, auto diagonal, auto beside, const Scalar* values) {
        found = brdc::certify(exec, diagonal, beside, impl::view_of(values, n), samples);
      },
      array("w", w, n));
  *result = {found.checked,        found.also_checked,           found.bound, found.scaled_bound, found.row_wise_bound,
             found.passed ? 1 : 0, found.row_wise_passed ? 1 : 0};
}

}  // namespace brdc::c_api
