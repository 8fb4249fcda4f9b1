"""The functions of brdc.h, and the arrays that they take."""

import ctypes
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.floating[Any]]

# A letter for each argument: an int64_t, an int, a pointer, a double, or a scalar of the function's own type.
_SIGNATURES = {
    "eigenvalues": "nppp",
    "boundary_rows": "nppppp",
    "selected_rows": "nppnpppn",
    "projections": "nppnpnppn",
    "bloch_eigenvalues": "nppnpp",
    "subset_by_index": "nppnnppn",
    "subset_in_interval": "nppssnppnp",
    "batch_eigenvalues": "nnpppnpp",
    "batch_by_index": "nnpppnnnppnp",
    "singular_values": "nppp",
    "gauss_rule": "niddipp",
    "gauss_quadrature": "nppdiddpp",
    "certify": "npppnp",
}
_ERRORS = {1: ValueError, 2: ValueError, 3: np.linalg.LinAlgError, 4: np.linalg.LinAlgError, 5: MemoryError}
_NO_BYTES = ctypes.c_char * 0
_SINGLE, _DOUBLE = np.dtype(np.float32), np.dtype(np.float64)

_library = ctypes.CDLL(str(Path(__file__).with_name("libbrdc_c.so")))
_library.brdc_error_message.restype = ctypes.c_char_p


def _declare(suffix: str, scalar: type) -> dict[str, Any]:
    types = {"n": ctypes.c_int64, "i": ctypes.c_int, "p": ctypes.c_void_p, "d": ctypes.c_double, "s": scalar}
    functions = {name: _library[f"brdc_{name}_{suffix}"] for name in _SIGNATURES}
    for name, function in functions.items():
        function.argtypes = [types[letter] for letter in _SIGNATURES[name]]
    return functions


_FUNCTIONS = {"d": _declare("f64", ctypes.c_double), "f": _declare("f32", ctypes.c_float)}


def _address(array: NDArray[Any]) -> object:
    """The buffer protocol is the faster way, but ctypes takes only writable buffers."""
    return _NO_BYTES.from_buffer(array.data) if array.flags.writeable else array.ctypes.data


def call(name: str, like: Array, *arguments: object) -> None:
    """Calls the function for the type of `like`. Arrays must be contiguous."""
    function = _FUNCTIONS[like.dtype.char][name]
    status = function(*[_address(x) if isinstance(x, np.ndarray) else x for x in arguments])
    if status != 0:
        raise _ERRORS.get(status, RuntimeError)(_library.brdc_error_message().decode())


def real_arrays(*given: ArrayLike) -> list[Array]:
    """In one type, which LAPACK's wrappers would choose too. Only an array of another type or layout is copied."""
    arrays = []
    dtype: np.dtype[Any] = _SINGLE
    for array in given:
        if type(array) is not np.ndarray and np.ma.isMaskedArray(array):
            raise ValueError("masked arrays are not supported")
        plain = np.asarray(array)
        letter = plain.dtype.char
        if letter not in "?bBhHef":
            dtype = _DOUBLE
        if letter not in "dfeg?bBhHiIlLqQ":
            raise (TypeError if letter in "FDG" else ValueError)(f"expected real numbers, but got {plain.dtype}")
        arrays.append(plain)
    return [np.require(array, dtype, ["C", "A"]) if not _fits(array, dtype) else array for array in arrays]


def _fits(array: NDArray[Any], dtype: np.dtype[Any]) -> bool:
    flags = array.flags
    return array.dtype is dtype and flags.c_contiguous and flags.aligned


def order_of(d: Array, e: Array, names: tuple[str, str] = ("d", "e"), missing: int = 1) -> int:
    """For one matrix, whose e has `missing` entries less than its d."""
    if d.ndim != 1 or e.ndim != 1:
        raise ValueError(f"{names[0]} and {names[1]} must have one axis, but have the shapes {d.shape} and {e.shape}")
    if e.size != max(d.size - missing, 0):
        raise ValueError(f"{names[1]} has {e.size} entries, but needs {max(d.size - missing, 0)}")
    return d.size
