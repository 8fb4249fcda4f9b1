! Linear finite elements for -u'' = lambda u give the pencil K x = lambda M x. LAPACK reduces it to one tridiagonal
! matrix, and with the stand-in brdc solves that. Nothing here names brdc.
program pencil
  implicit none

  integer, parameter :: n = 8000, band = 1
  double precision :: k(band + 1, n), m(band + 1, n), w(n), z(1, 1), work(3 * n), c(n), start, finish
  integer :: j, info

  k = spread([-1d0, 2d0], 2, n)
  m = spread([1d0, 4d0] / 6, 2, n)
  call cpu_time(start)
  call dsbgv('N', 'U', n, band, band, k, band + 1, m, band + 1, w, z, 1, work, info)
  call cpu_time(finish)

  c = [(cos(j * acos(-1d0) / (n + 1)), j = 1, n)]
  if (info /= 0 .or. .not. all(abs(w - 6 * (1 - c) / (2 + c)) < 1d-11)) error stop 'wrong eigenvalues'
  print '(a, f6.3, a)', 'DSBGV took', finish - start, ' s'
end program
