"""Eigenvalues of real symmetric tridiagonal matrices, in linear memory.

A matrix has the diagonal `d` (n entries) and the off-diagonal `e` (n - 1 entries). As in SciPy, float32 stays float32,
and int64 becomes float64. Bad input raises ValueError, and a result that overflows numpy.linalg.LinAlgError. Every call
releases the GIL, and a large one uses OMP_NUM_THREADS threads.
"""

from ._eigh import eigh_tridiagonal, eigvalsh_tridiagonal
from ._rules import gauss_quadrature, roots_genlaguerre, roots_hermite, roots_jacobi, roots_laguerre, roots_legendre
from ._spectra import (
    Certificate,
    boundary_rows,
    certify,
    eigvalsh_periodic,
    projections,
    selected_rows,
    svdvals_bidiagonal,
)

__all__ = [
    "Certificate",
    "boundary_rows",
    "certify",
    "eigh_tridiagonal",
    "eigvalsh_periodic",
    "eigvalsh_tridiagonal",
    "gauss_quadrature",
    "projections",
    "roots_genlaguerre",
    "roots_hermite",
    "roots_jacobi",
    "roots_laguerre",
    "roots_legendre",
    "selected_rows",
    "svdvals_bidiagonal",
]
