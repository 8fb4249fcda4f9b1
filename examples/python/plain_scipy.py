"""A SciPy program that knows nothing of brdc. Run it with and without LD_PRELOAD=libbrdc_lapack.so.

With BRDC_LAPACK_VERBOSE=1 as well, each call that reaches brdc prints a line.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg
from numpy.typing import NDArray


def is_right(name: str, n: int, solve: Callable[[], NDArray[np.floating[Any]]]) -> bool:
    """Times a solve of the second-difference matrix, whose eigenvalues are 2 - 2 cos(k pi / (n + 1))."""
    start = time.perf_counter()
    values = solve()
    seconds = time.perf_counter() - start
    error = float(np.max(np.abs(values - (2 - 2 * np.cos(np.arange(1, n + 1) * np.pi / (n + 1))))))
    print(f"{name:34} n = {n:4} {seconds:8.4f} s  largest error {error:.1e}")
    return error < 4000 * float(np.finfo(values.dtype).eps)


def main() -> int:
    d, e = np.full(9000, 2.0), np.full(8999, -1.0)
    dense = 2 * np.eye(600) - np.eye(600, k=1) - np.eye(600, k=-1)
    single = dense[:400, :400].astype(np.float32)
    results = [
        is_right(
            "scipy.linalg.eigvalsh_tridiagonal",
            9000,
            lambda: scipy.linalg.eigvalsh_tridiagonal(d, e, lapack_driver="sterf"),
        ),
        is_right("scipy.linalg.eigvalsh", 600, lambda: scipy.linalg.eigvalsh(dense)),
        is_right("scipy.linalg.eigvalsh, float32", 400, lambda: scipy.linalg.eigvalsh(single)),
        is_right("numpy.linalg.eigvalsh", 500, lambda: np.linalg.eigvalsh(dense[:500, :500])),
    ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
