"""Gauss rules, under the names of scipy.special. Each gives the nodes and the weights, and with `mu` their sum too."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array, call, order_of, real_arrays

Rule = tuple[Array, Array] | tuple[Array, Array, float]
Ends = Literal["lower", "upper", "both"] | None

_JACOBI, _LAGUERRE, _HERMITE = range(3)
_ENDS = {None: 0, "lower": 1, "upper": 2, "both": 3}
_SCALED = 8


def _rule(n: int, family: int, alpha: float, beta: float, mu: bool, fixed: Ends, scaled: bool = False) -> Rule:
    if n < 1 or n != math.floor(n):
        raise ValueError(f"n is {n}, but must be a positive integer")
    if fixed not in _ENDS:
        raise ValueError(f"fixed is {fixed!r}, but must be 'lower', 'upper', 'both' or None")
    nodes, weights = np.empty(int(n)), np.empty(int(n))
    call(
        "gauss_rule",
        nodes,
        nodes.size,
        family,
        float(alpha),
        float(beta),
        _ENDS[fixed] | _SCALED * bool(scaled),
        nodes,
        weights,
    )
    if not mu:
        return nodes, weights
    # The one weight of the smallest rule is the integral of the weight function.
    return nodes, weights, float(_rule(1, family, alpha, beta, False, None)[1][0])


def roots_jacobi(n: int, alpha: float, beta: float, mu: bool = False, *, fixed: Ends = None) -> Rule:
    """For (1 - x)^alpha (1 + x)^beta on [-1, 1]. `fixed` makes one end a node (Radau), or both (Lobatto)."""
    return _rule(n, _JACOBI, alpha, beta, mu, fixed)


def roots_legendre(n: int, mu: bool = False, *, fixed: Ends = None) -> Rule:
    """For 1 on [-1, 1]. `fixed` is that of `roots_jacobi`."""
    return _rule(n, _JACOBI, 0, 0, mu, fixed)


def roots_genlaguerre(n: int, alpha: float, mu: bool = False, *, fixed: Ends = None, scaled: bool = False) -> Rule:
    """For x^alpha exp(-x) on [0, inf). `scaled` gives the weights times exp(x), at a cost of O(n²)."""
    return _rule(n, _LAGUERRE, alpha, 0, mu, fixed, scaled)


def roots_laguerre(n: int, mu: bool = False, *, fixed: Ends = None, scaled: bool = False) -> Rule:
    """`roots_genlaguerre` for alpha = 0."""
    return _rule(n, _LAGUERRE, 0, 0, mu, fixed, scaled)


def roots_hermite(n: int, mu: bool = False, *, scaled: bool = False) -> Rule:
    """For exp(-x²) on the real line. `scaled` gives the weights times exp(x²), at a cost of O(n²)."""
    return _rule(n, _HERMITE, 0, 0, mu, None, scaled)


def gauss_quadrature(
    d: ArrayLike, e: ArrayLike, mass: float, *, lower: float | None = None, upper: float | None = None
) -> tuple[Array, Array]:
    """The rule of a Jacobi matrix, whose weights sum to `mass`. `lower` and `upper` become nodes, if given."""
    d, e = real_arrays(d, e)
    flags = (lower is not None) * _ENDS["lower"] | (upper is not None) * _ENDS["upper"]
    nodes, weights = np.empty_like(d), np.empty_like(d)
    call(
        "gauss_quadrature",
        d,
        order_of(d, e),
        d,
        e,
        float(mass),
        flags,
        float(lower or 0),
        float(upper or 0),
        nodes,
        weights,
    )
    return nodes, weights
