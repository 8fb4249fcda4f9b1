! Calls the C interface from Fortran, for the eigenvalues 2 - 2 cos(k pi / (n + 1)) of the second-difference matrix.
! gfortran eigenvalues.f90 $(pkg-config --libs brdc) -Wl,-rpath,$(pkg-config --variable=libdir brdc)
program eigenvalues
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t
  implicit none

  interface
    integer(c_int) function brdc_eigenvalues_f64(n, d, e, w) bind(c)
      import :: c_double, c_int, c_int64_t
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: d(*), e(*)
      real(c_double), intent(inout) :: w(*)
    end function
  end interface

  integer(c_int64_t), parameter :: n = 5000
  real(c_double) :: d(n) = 2, e(n - 1) = -1, w(n) = 0, error
  integer :: k

  if (brdc_eigenvalues_f64(n, d, e, w) /= 0) error stop 'brdc failed'
  error = maxval(abs(w - [(2 - 2 * cos(k * acos(-1d0) / (n + 1)), k = 1, n)]))
  print '(a, es8.1)', 'largest error', error
  if (.not. error < 1d-14) error stop 'wrong eigenvalues'
end program
