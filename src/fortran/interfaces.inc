! The generic names, and the functions of brdc.h, for the kind wp.

public :: brdc_eigenvalues, brdc_boundary_rows, brdc_selected_rows, brdc_projections, brdc_periodic_eigenvalues, &
    brdc_bloch_eigenvalues, brdc_subset_by_index, brdc_subset_in_interval, brdc_singular_values, brdc_gauss_rule, &
    brdc_gauss_quadrature, brdc_certify

interface brdc_eigenvalues
  module procedure eigenvalues, batch_eigenvalues
end interface
interface brdc_boundary_rows
  module procedure boundary_rows
end interface
interface brdc_selected_rows
  module procedure selected_rows
end interface
interface brdc_projections
  module procedure projections
end interface
interface brdc_periodic_eigenvalues
  module procedure periodic_eigenvalues
end interface
interface brdc_bloch_eigenvalues
  module procedure bloch_eigenvalues
end interface
interface brdc_subset_by_index
  module procedure subset_by_index, batch_by_index
end interface
interface brdc_subset_in_interval
  module procedure subset_in_interval
end interface
interface brdc_singular_values
  module procedure singular_values
end interface
interface brdc_gauss_rule
  module procedure gauss_rule
end interface
interface brdc_gauss_quadrature
  module procedure gauss_quadrature
end interface
interface brdc_certify
  module procedure certify
end interface

! An optional array that is absent reaches C as a null pointer.
interface
  function c_eigenvalues(n, d, e, w) &
      result(code) bind(c, name='brdc_eigenvalues'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n
    real(wp), intent(in) :: d(*), e(*)
    real(wp), intent(inout) :: w(*)
  end function
  function c_boundary_rows(n, d, e, w, first, last) &
      result(code) bind(c, name='brdc_boundary_rows'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n
    real(wp), intent(in) :: d(*), e(*)
    real(wp), intent(inout) :: w(*), first(*), last(*)
  end function
  function c_selected_rows(n, d, e, count, row_numbers, w, rows, ld) &
      result(code) bind(c, name='brdc_selected_rows'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, count, ld
    real(wp), intent(in) :: d(*), e(*)
    integer(long), intent(in) :: row_numbers(*)
    real(wp), intent(inout) :: w(*), rows(*)
  end function
  function c_projections(n, d, e, count, b, ldb, w, overlaps, ld) &
      result(code) bind(c, name='brdc_projections'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, count, ldb, ld
    real(wp), intent(in) :: d(*), e(*), b(*)
    real(wp), intent(inout) :: w(*), overlaps(*)
  end function
  function c_bloch_eigenvalues(n, d, e, count, phases, w) &
      result(code) bind(c, name='brdc_bloch_eigenvalues'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, count
    real(wp), intent(in) :: d(*), e(*), phases(*)
    real(wp), intent(inout) :: w(*)
  end function
  function c_subset_by_index(n, d, e, begin, end, w, vectors, ld) &
      result(code) bind(c, name='brdc_subset_by_index'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, begin, end, ld
    real(wp), intent(in) :: d(*), e(*)
    real(wp), intent(inout) :: w(*)
    real(wp), optional, intent(inout) :: vectors(*)
  end function
  function c_subset_in_interval(n, d, e, lower, upper, capacity, w, vectors, ld, found) &
      result(code) bind(c, name='brdc_subset_in_interval'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, capacity, ld
    real(wp), intent(in) :: d(*), e(*)
    real(wp), value :: lower, upper
    real(wp), optional, intent(inout) :: w(*), vectors(*)
    integer(long), intent(inout) :: found
  end function
  function c_batch_eigenvalues(count, n, lengths, d, e, lde, w, status) &
      result(code) bind(c, name='brdc_batch_eigenvalues'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: count, n, lde
    integer(long), optional, intent(in) :: lengths(*)
    real(wp), intent(in) :: d(*), e(*)
    real(wp), intent(inout) :: w(*)
    integer(c_int), optional, intent(inout) :: status(*)
  end function
  function c_batch_by_index(count, n, lengths, d, e, lde, begin, end, w, vectors, ld, status) &
      result(code) bind(c, name='brdc_batch_by_index'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: count, n, lde, begin, end, ld
    integer(long), optional, intent(in) :: lengths(*)
    real(wp), intent(in) :: d(*), e(*)
    real(wp), intent(inout) :: w(*)
    real(wp), optional, intent(inout) :: vectors(*)
    integer(c_int), optional, intent(inout) :: status(*)
  end function
  function c_singular_values(n, diagonal, above, s) &
      result(code) bind(c, name='brdc_singular_values'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n
    real(wp), intent(in) :: diagonal(*), above(*)
    real(wp), intent(inout) :: s(*)
  end function
  function c_gauss_rule(n, family, alpha, beta, flags, nodes, weights) &
      result(code) bind(c, name='brdc_gauss_rule'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n
    integer(c_int), value :: family, flags
    real(c_double), value :: alpha, beta
    real(wp), intent(inout) :: nodes(*), weights(*)
  end function
  function c_gauss_quadrature(n, d, e, mass, flags, lower, upper, nodes, weights) &
      result(code) bind(c, name='brdc_gauss_quadrature'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n
    real(wp), intent(in) :: d(*), e(*)
    real(c_double), value :: mass, lower, upper
    integer(c_int), value :: flags
    real(wp), intent(inout) :: nodes(*), weights(*)
  end function
  function c_certify(n, d, e, w, samples, certificate) &
      result(code) bind(c, name='brdc_certify'//SUFFIX)
    import
    integer(c_int) :: code
    integer(long), value :: n, samples
    real(wp), intent(in) :: d(*), e(*), w(*)
    type(c_certificate), intent(out) :: certificate
  end function
end interface
