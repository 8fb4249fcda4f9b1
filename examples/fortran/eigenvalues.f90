! The eigenvalues 2 - 2 cos(k pi / (n + 1)) of the second-difference matrix, and its three lowest modes.
! gfortran eigenvalues.f90 $(pkg-config --cflags --libs brdc-fortran) -Wl,-rpath,$(pkg-config --variable=libdir brdc)
program eigenvalues
  use brdc
  implicit none

  integer, parameter :: n = 2000
  double precision :: d(n) = 2, e(n - 1) = -1, w(n) = 0, lowest(3) = 0, modes(n, 3) = 0, error
  character(200) :: message = ''
  integer :: k, status

  call brdc_eigenvalues(d, e, w)
  call brdc_subset_by_index(d, e, 1, 3, lowest, modes, stat=status, errmsg=message)
  if (status /= brdc_success) error stop trim(message)

  error = maxval(abs(w - [(2 - 2 * cos(k * acos(-1d0) / (n + 1)), k = 1, n)]))
  print '(a, es8.1)', 'largest error', error
  if (.not. (error < 1d-14 .and. maxval(abs(lowest - w(:3))) < 1d-14)) error stop 'wrong eigenvalues'
  if (.not. all(modes(:, 1) > 0)) error stop 'the lowest mode changes its sign'
end program
