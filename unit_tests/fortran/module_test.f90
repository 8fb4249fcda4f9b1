! Each procedure of the module, on the second-difference matrix, whose eigenpairs are known.
program module_test
  use, intrinsic :: ieee_arithmetic
  use brdc
  implicit none

  integer, parameter :: n = 60
  double precision, parameter :: pi = acos(-1d0), gap = -7
  double precision :: d(n) = 2, e(n) = -1, w(n) = 0, exact(n), bad(n)
  character(200) :: message = ''
  integer :: k, stat

  exact = [(2 - 2 * cos(k * pi / (n + 1)), k = 1, n)]
  bad = d
  bad(4) = ieee_value(0d0, ieee_quiet_nan)
  if (command_argument_count() > 0) call brdc_eigenvalues(bad, e, w)
  call spectra
  call subsets
  call batches
  call rules
  call errors

contains

  subroutine expect(what, actual, expected)
    character(*), intent(in) :: what
    double precision, intent(in) :: actual(:), expected(:)
    if (.not. all(abs(actual - expected) < 1d-12)) error stop what
  end subroutine

  subroutine expect_error(code, words)
    integer, intent(in) :: code
    character(*), intent(in) :: words
    if (stat /= code .or. index(message, words) == 0) error stop 'expected "'//words//'", but got "'//trim(message)//'"'
  end subroutine

  function mode(order, j)
    integer, intent(in) :: order, j
    double precision :: mode(order)
    integer :: i
    mode = [(sqrt(2d0 / (order + 1)) * sin(i * j * pi / (order + 1)), i = 1, order)]
  end function

  subroutine spectra
    double precision :: strided(2, n), rows(n + 5, 2), b(n + 1, 1), bands(n + 2, 2)
    real :: single(n)
    type(brdc_certificate) :: certificate
    strided = gap
    call brdc_eigenvalues(d, e(:n - 1), strided(2, :))
    call expect('strided values', [strided(2, :), strided(1, 9)], [exact, gap])
    call brdc_eigenvalues(real(d), real(e), single)
    if (.not. all(abs(single - exact) < 1e-5)) error stop 'single precision'
    call brdc_boundary_rows(d, e, w, strided(1, :), strided(2, :))
    call expect('boundary rows', [strided(1, :), abs(strided(2, :))], [mode(n, 1), mode(n, 1)])
    call brdc_selected_rows(d, e, [n, 7], w, rows)
    call expect('selected rows', abs(rows(:n, 2)), abs(mode(n, 7)))
    b(:, 1) = [mode(n, 3), gap]
    call brdc_projections(d, e, b, w, rows)
    call expect('projections', abs(rows(2:4, 1)), [0d0, 1d0, 0d0])
    call brdc_certify(d, e, w, certificate)
    if (.not. certificate%passed .or. certificate%checked /= n) error stop 'certificate'
    call brdc_periodic_eigenvalues(d, e, w)
    call brdc_bloch_eigenvalues(d, e, [pi, 0d0], bands)
    call expect('rings', [bands(:n, 2), w(1), bands(1, 1)], [w, 0d0, 2 - 2 * cos(pi / n)])
    call brdc_singular_values([3d0, 5d0], [4d0], w)
    call expect('singular values', w(:2), [3, 1] * sqrt(5d0))
  end subroutine

  subroutine subsets
    double precision :: v(80, 3)
    integer :: count
    v = gap
    call brdc_subset_by_index(d, e, 2, 4, w, v)
    call expect('vectors in a taller array', [w(:3), v(:n + 1, 3)], [exact(2:4), mode(n, 4), gap])
    call brdc_subset_by_index(d, e, n, n, w)
    call expect('the last value', w(:1), exact(n:))
    count = 0
    call brdc_subset_in_interval(d, e, 0d0, 2d0, count)
    if (count /= n / 2) error stop 'count'
    call brdc_subset_in_interval(d, e, 0d0, 1.1 * exact(2), count, w, v(:n, :))
    call expect('interval', [w(:count), v(:n, 2)], [exact(:2), mode(n, 2)])
  end subroutine

  subroutine batches
    double precision :: diagonals(n, 3), beside(n - 1, 3), values(n + 1, 3), v(n + 2, 4, 3)
    integer :: status(3)
    diagonals = reshape([d, bad, d], [n, 3])
    beside = -1
    values = gap
    v = gap
    call brdc_eigenvalues(diagonals, beside, values, stat=stat, errmsg=message)
    call expect_error(brdc_not_finite, 'matrix 2: d(4) is not finite')
    call brdc_eigenvalues(diagonals, beside, values, status=status)
    if (any(status /= [0, brdc_not_finite, 0])) error stop 'statuses'
    call expect('batch', [values(:, 3), values(1, 2)], [exact, gap, gap])
    call brdc_subset_by_index(diagonals, beside, 1, 2, values, v, lengths=[n, 3, 9])
    call expect('batch of vectors', [v(:10, 2, 3), values(2, 2)], [mode(9, 2), gap, 2d0])
    call brdc_subset_by_index(diagonals(:, ::2), beside(:, ::2), 5, 5, values)
    call expect('batch of values', values(1, :2), [exact(5), exact(5)])
  end subroutine

  subroutine rules
    double precision :: x(2), weights(2)
    call brdc_gauss_rule(brdc_jacobi, x, weights, flags=brdc_fix_lower + brdc_normalise)
    call expect('Radau', [x, weights], [-1d0, 1 / 3d0, 0.25d0, 0.75d0])
    call brdc_gauss_rule(brdc_laguerre, x(:1), weights, alpha=2d0)
    call expect('Laguerre', [x(1), weights(1)], [3d0, 2d0])
    call brdc_gauss_quadrature([0d0, 0d0], [sqrt(1 / 3d0)], 2d0, x, weights, upper=1d0)
    call expect('from a recurrence', [x, weights], [-1 / 3d0, 1d0, 1.5d0, 0.5d0])
  end subroutine

  subroutine errors
    double precision :: v(n, 2)
    w = gap
    call brdc_eigenvalues(d, bad, w, stat, message)
    call expect_error(brdc_not_finite, 'e(4) is not finite')
    call brdc_eigenvalues(d, e(:9), w, stat, message)
    call expect_error(brdc_invalid_argument, 'size(e) is 9')
    call brdc_subset_by_index(d, e, 0, 1, w, stat=stat, errmsg=message)
    call expect_error(brdc_invalid_argument, 'from 1 to 60')
    call brdc_subset_by_index(d, e, 1, 2, w, v(2:, :), stat, message)
    call expect_error(brdc_invalid_argument, 'size(vectors, 1) is 59')
    call brdc_selected_rows(d, e, [1, 0], w, v, stat, message)
    call expect_error(brdc_invalid_argument, 'row_numbers(2) is 0')
    call brdc_projections(d, e, reshape([d, bad], [n, 2]), w, v, stat, message)
    call expect_error(brdc_not_finite, 'entry 4 of vector 2')
    call expect('untouched', w, spread(gap, 1, n))
  end subroutine

end program
