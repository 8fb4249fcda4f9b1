"""What SciPy has no function for: parts of all eigenvectors, rings, bidiagonal matrices, and a proof."""

import ctypes
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array, call, order_of, real_arrays


def boundary_rows(d: ArrayLike, e: ArrayLike) -> tuple[Array, Array, Array]:
    """The eigenvalues, and the first and the last entry of each unit eigenvector. No first entry is negative."""
    d, e = real_arrays(d, e)
    w, first, last = np.empty_like(d), np.empty_like(d), np.empty_like(d)
    call("boundary_rows", d, order_of(d, e), d, e, w, first, last)
    return w, first, last


def selected_rows(d: ArrayLike, e: ArrayLike, row_numbers: ArrayLike) -> tuple[Array, Array]:
    """The eigenvalues, and `v[row_numbers]` for the eigenvectors `v[:, j]`, whose signs are arbitrary."""
    d, e = real_arrays(d, e)
    n, given = order_of(d, e), np.asarray(row_numbers)
    if given.size > 0 and given.dtype.kind not in "iu":
        raise ValueError(f"row_numbers must hold integers, but holds {given.dtype}")
    numbers = np.array([i + n if -n <= i < 0 else i for i in given.ravel().tolist()], np.int64)
    w, rows = np.empty_like(d), np.empty((*given.shape, n), d.dtype)
    call("selected_rows", d, n, d, e, numbers.size, numbers, w, rows, n)
    return w, rows


def projections(d: ArrayLike, e: ArrayLike, b: ArrayLike) -> tuple[Array, Array]:
    """The eigenvalues, and `b @ v` for the eigenvectors `v[:, j]`, whose signs are arbitrary. `v` is never formed."""
    d, e, b = real_arrays(d, e, b)
    n = order_of(d, e)
    if b.shape[-1:] != (n,):
        raise ValueError(f"b needs {n} entries on its last axis, but has the shape {b.shape}")
    w, overlaps = np.empty_like(d), np.empty_like(b)
    call("projections", d, n, d, e, b.size // max(n, 1), b, n, w, overlaps, n)
    return w, overlaps


def eigvalsh_periodic(d: ArrayLike, e: ArrayLike, phases: ArrayLike = 0.0) -> Array:
    """The eigenvalues of a ring. `e` has n entries, and the last, times exp(i phase), joins the last row to the first.

    The result has the axes of `phases`, and then one for the values.
    """
    d, e = real_arrays(d, e)
    n, angles = order_of(d, e, missing=0), real_arrays(phases)[0].astype(d.dtype, copy=False)
    w = np.empty((*angles.shape, n), d.dtype)
    call("bloch_eigenvalues", d, n, d, e, angles.size, angles, w)
    return w


def svdvals_bidiagonal(diagonal: ArrayLike, above: ArrayLike) -> Array:
    """The singular values of a bidiagonal matrix, descending, each to a small relative error."""
    diagonal, above = real_arrays(diagonal, above)
    s = np.empty_like(diagonal)
    call("singular_values", s, order_of(diagonal, above, ("diagonal", "above")), diagonal, above, s)
    return s


class Certificate(NamedTuple):
    """What `certify` proved of the values that it checked."""

    checked: int  #: evenly spaced values
    also_checked: int  #: those nearest zero
    bound: float  #: no checked w[k] is further from eigenvalue k
    scaled_bound: float  #: the same in units of eps times the largest row sum
    row_wise_bound: float  #: in units of eps times each row's own sum
    passed: bool  #: scaled_bound <= 32
    row_wise_passed: bool  #: row_wise_bound <= 32


class _Certificate(ctypes.Structure):
    _fields_ = (("counts", ctypes.c_int64 * 2), ("bounds", ctypes.c_double * 3), ("verdicts", ctypes.c_int * 2))


def certify(d: ArrayLike, e: ArrayLike, w: ArrayLike, samples: int = 0) -> Certificate:
    """Proves by Sturm counts how near `w` is to the eigenvalues. 0 `samples` takes all values up to n = 20,000."""
    d, e, w = real_arrays(d, e, w)
    order_of(d, w, ("d", "w"), missing=0)
    found = _Certificate()
    call("certify", d, order_of(d, e), d, e, w, samples, ctypes.byref(found))
    return Certificate._make([*found.counts, *found.bounds, *map(bool, found.verdicts)])
