! A LAPACK program that knows nothing of brdc. Run it with and without LD_PRELOAD=libbrdc_lapack.so.
! gfortran plain_lapack.f90 -llapack
program plain_lapack
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none

  call solve('DSYEV', 400)
  call solve('DSYEVD', 500)
  call solve('DSTEVD', 9000)

contains

  ! The second-difference matrix has the eigenvalues 2 - 2 cos(k pi / (n + 1)).
  subroutine solve(driver, n)
    character(*), intent(in) :: driver
    integer, intent(in) :: n
    real(real64), allocatable :: a(:, :), w(:), e(:), work(:)
    real(real64) :: no_vectors(1), error
    integer :: k, info, iwork(1)
    integer(int64) :: start, finish, rate

    allocate (w(n), source=2d0)
    allocate (e(n - 1), source=-1d0)
    allocate (work(64 * n))
    if (driver /= 'DSTEVD') a = lower_triangle(w, e)

    call system_clock(start, rate)
    if (driver == 'DSYEV') call dsyev('N', 'L', n, a, n, w, work, size(work), info)
    if (driver == 'DSYEVD') call dsyevd('N', 'L', n, a, n, w, work, size(work), iwork, 1, info)
    if (driver == 'DSTEVD') call dstevd('N', n, w, e, no_vectors, 1, work, size(work), iwork, 1, info)
    call system_clock(finish)

    error = maxval(abs(w - [(2 - 2 * cos(k * acos(-1d0) / (n + 1)), k = 1, n)]))
    print '(a6, "  n =", i5, f9.4, " s  largest error", es8.1)', driver, n, real(finish - start) / real(rate), error
    if (info /= 0 .or. .not. error < 1d-12) error stop 'wrong eigenvalues'
  end subroutine

  function lower_triangle(d, e) result(a)
    real(real64), intent(in) :: d(:), e(:)
    real(real64), allocatable :: a(:, :)
    integer :: i

    allocate (a(size(d), size(d)), source=0d0)
    do i = 1, size(d)
      a(i, i) = d(i)
      if (i < size(d)) a(i + 1, i) = e(i)
    end do
  end function

end program
