"""The two functions of scipy.linalg for tridiagonal matrices."""

import ctypes
import math
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array, call, real_arrays

_SELECTIONS: dict[object, str] = {"a": "a", "all": "a", 0: "a", "v": "v", "value": "v", 1: "v"}
_SELECTIONS |= {"i": "i", "index": "i", 2: "i"}
_DRIVERS = ("auto", "stemr", "sterf", "stebz", "stev", "stevd")


def _selection(select: str | int, select_range: ArrayLike | None, n: int) -> tuple[str, Any, Any]:
    """The kind of a selection, and its ends as the C functions take them."""
    kind = _SELECTIONS.get(select.lower() if isinstance(select, str) else select)
    if kind is None:
        raise ValueError(f"select is {select!r}, but must be 'a', 'v' or 'i'")
    if kind == "a":
        return kind, 0, n
    ends = np.asarray(select_range)
    if ends.shape != (2,) or not ends[0] <= ends[1]:
        raise ValueError(f"select_range is {select_range!r}, but must be two numbers that do not descend")
    lower, upper = ends.tolist()
    if kind == "v":
        if lower == upper and n > 1:
            raise ValueError(f"select_range is {select_range!r}, and so the interval is empty")
        return kind, lower, upper
    if ends.dtype.kind not in "iu" or lower < 0 or upper >= n:
        raise ValueError(f"select_range is {select_range!r}, but select='i' needs integers from 0 to {n - 1}")
    return kind, lower, upper + 1


def _check_driver(driver: object, kind: str, wants_vectors: bool, n: int) -> None:
    """brdc has its own method, but refuses what SciPy does."""
    if not isinstance(driver, str):
        raise TypeError("lapack_driver must be a string")
    if driver not in _DRIVERS:
        raise ValueError(f"lapack_driver is {driver!r}, but must be one of {_DRIVERS}")
    if n > 1 and kind != "a" and driver in ("sterf", "stev", "stevd"):
        raise ValueError(f"lapack_driver={driver!r} takes no selection")
    if n > 1 and wants_vectors and driver == "sterf":
        raise ValueError("lapack_driver='sterf' gives no eigenvectors")


def _in_interval(d: Array, e: Array, lower: float, upper: float, wants_vectors: bool) -> tuple[Array, Array | None]:
    n, count = d.size, ctypes.c_int64()
    call("subset_in_interval", d, n, d, e, lower, upper, 0, None, None, n, ctypes.byref(count))
    w = np.empty(count.value, d.dtype)
    rows = np.empty((w.size, n), d.dtype) if wants_vectors else None
    call("subset_in_interval", d, n, d, e, lower, upper, w.size, w, rows, n, ctypes.byref(count))
    return w, rows


def _solve_one(d: Array, e: Array, kind: str, ends: list[Any], wants_vectors: bool) -> tuple[Array, Array | None]:
    """Each eigenvector is a row here."""
    if kind == "v":
        return _in_interval(d, e, ends[0], ends[1], wants_vectors)
    n = d.size
    w = np.empty(ends[1] - ends[0], d.dtype)
    rows = np.empty((w.size, n), d.dtype) if wants_vectors else None
    if kind == "a" and not wants_vectors:
        call("eigenvalues", d, n, d, e, w)
    else:
        call("subset_by_index", d, n, d, e, *ends, w, rows, n)
    return w, rows


def _solve_batch(d: Array, e: Array, kind: str, ends: list[Any], wants_vectors: bool) -> tuple[Array, Array | None]:
    shape, n = np.broadcast_shapes(d.shape[:-1], e.shape[:-1]), d.shape[-1]
    count = math.prod(shape)
    if count == 0:
        raise ValueError(f"the batch has the shape {shape}, and so no matrix")
    d, e = (np.ascontiguousarray(np.broadcast_to(band, (*shape, band.shape[-1]))) for band in (d, e))
    if kind == "v":
        parts = [_in_interval(d[index], e[index], ends[0], ends[1], wants_vectors) for index in np.ndindex(shape)]
        if len({w.size for w, _ in parts}) > 1:
            raise ValueError("the matrices of the batch have different numbers of eigenvalues in select_range")
        w = np.stack([w for w, _ in parts]).reshape(*shape, parts[0][0].size)
        tables = [rows for _, rows in parts if rows is not None]
        return w, np.stack(tables).reshape(*w.shape, n) if wants_vectors else None
    w = np.empty((*shape, ends[1] - ends[0]), d.dtype)
    rows = np.empty((*w.shape, n), d.dtype) if wants_vectors else None
    if kind == "a" and not wants_vectors:
        call("batch_eigenvalues", d, count, n, None, d, e, n - 1, w, None)
    else:
        call("batch_by_index", d, count, n, None, d, e, n - 1, *ends, w, rows, n, None)
    return w, rows


def _solve(
    d: ArrayLike, e: ArrayLike, select: str | int, select_range: ArrayLike | None, driver: str, wants_vectors: bool
) -> tuple[Array, Array | None]:
    d, e = real_arrays(d, e)
    if d.ndim == 0 or e.ndim == 0 or d.shape[-1] != e.shape[-1] + 1:
        raise ValueError(f"d needs one more entry than e on its last axis, but the shapes are {d.shape} and {e.shape}")
    kind, *ends = _selection(select, select_range, d.shape[-1])
    _check_driver(driver, kind, wants_vectors, d.shape[-1])
    return (_solve_one if d.ndim == e.ndim == 1 else _solve_batch)(d, e, kind, ends, wants_vectors)


def eigvalsh_tridiagonal(
    d: ArrayLike,
    e: ArrayLike,
    select: str | int = "a",
    select_range: ArrayLike | None = None,
    check_finite: bool = True,
    tol: float = 0.0,
    lapack_driver: str = "auto",
) -> Array:
    """The eigenvalues, ascending, as scipy.linalg.eigvalsh_tridiagonal gives them.

    Leading axes of `d` and `e` are a batch, and broadcast. `select` is "a" for all values, "v" for those in
    (min, max], or "i" for the numbers from min to max inclusive, where `select_range` is (min, max).
    `check_finite`, `tol` and `lapack_driver` change no result: the check is free, and the accuracy always full.
    """
    return _solve(d, e, select, select_range, lapack_driver, False)[0]


@overload
def eigh_tridiagonal(
    d: ArrayLike,
    e: ArrayLike,
    eigvals_only: Literal[False] = False,
    select: str | int = "a",
    select_range: ArrayLike | None = None,
    check_finite: bool = True,
    tol: float = 0.0,
    lapack_driver: str = "auto",
) -> tuple[Array, Array]: ...


@overload
def eigh_tridiagonal(
    d: ArrayLike,
    e: ArrayLike,
    eigvals_only: Literal[True],
    select: str | int = "a",
    select_range: ArrayLike | None = None,
    check_finite: bool = True,
    tol: float = 0.0,
    lapack_driver: str = "auto",
) -> Array: ...


def eigh_tridiagonal(
    d: ArrayLike,
    e: ArrayLike,
    eigvals_only: bool = False,
    select: str | int = "a",
    select_range: ArrayLike | None = None,
    check_finite: bool = True,
    tol: float = 0.0,
    lapack_driver: str = "auto",
) -> Array | tuple[Array, Array]:
    """The eigenvalues `w` and the unit eigenvectors `v[..., :, j]`, as scipy.linalg.eigh_tridiagonal gives them.

    The arguments are those of `eigvalsh_tridiagonal`. In each vector, the first entry that reaches a hundredth of the
    largest in size is positive. With `eigvals_only`, the result is `w` alone.
    """
    w, rows = _solve(d, e, select, select_range, lapack_driver, not eigvals_only)
    return w if rows is None else (w, rows.swapaxes(-1, -2))
