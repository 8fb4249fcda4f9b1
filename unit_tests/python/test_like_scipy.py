"""Changing the import is the whole port: the same shapes, types and exceptions as SciPy's, and values as good."""

import inspect

import numpy as np
import pytest
import scipy.linalg
import scipy.special
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays, mutually_broadcastable_shapes

import brdc

NAMES = ["eigvalsh_tridiagonal", "eigh_tridiagonal"]
TYPES = st.sampled_from([np.float64, np.float64, np.float32, np.float16, np.int64, np.int32, np.int8, ">f8"])


@st.composite
def bands(draw):
    """Quarters, so that equal values and zero couplings are common, and no end of an interval below is near a value."""
    n = draw(st.integers(2, 40))
    shapes = draw(mutually_broadcastable_shapes(num_shapes=2, max_dims=2, max_side=3)).input_shapes
    dtype = draw(TYPES)
    return [
        (draw(arrays(np.int64, (*shape, size), elements=st.integers(-20, 20))) / 4).astype(draw(st.just(dtype) | TYPES))
        for shape, size in zip(shapes, (n, n - 1), strict=True)
    ]


SELECTIONS = st.one_of(
    st.just({}),
    st.builds(lambda i, k: {"select": "i", "select_range": (i, i + k)}, st.integers(-1, 9), st.integers(-1, 9)),
    st.sampled_from([{"select": "V", "select_range": ends} for ends in [(-np.inf, 99), (20, 30), (-30, np.inf)]]),
)


def outcome(function, *arguments, **options):
    try:
        result = function(*arguments, **options)
    except (ValueError, TypeError) as error:
        return type(error)
    return result if isinstance(result, tuple | list) else (result,)


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=400, deadline=None, derandomize=True, database=None)
@given(bands(), SELECTIONS)
def test_results_are_scipys(name, matrix, selection):
    d, e = matrix
    expected = outcome(getattr(scipy.linalg, name), d, e, **selection)
    found = outcome(getattr(brdc, name), d, e, **selection)
    if isinstance(expected, type):
        assert found is expected
        return
    assert [(x.shape, x.dtype) for x in found] == [(x.shape, x.dtype) for x in expected]
    w, n = found[0], d.shape[-1]
    unit = max(n, 100) * np.finfo(w.dtype).eps
    np.testing.assert_allclose(w, expected[0], rtol=0, atol=15 * unit)
    if len(found) == 2:
        v = found[1].astype(float)
        residual = (d[..., :, None] - w.astype(float)[..., None, :]) * v
        residual[..., :-1, :] += e[..., None] * v[..., 1:, :]
        residual[..., 1:, :] += e[..., None] * v[..., :-1, :]
        assert np.all(abs(residual) <= 15 * unit)
        assert np.all(abs(v.swapaxes(-1, -2) @ v - np.eye(w.shape[-1])) <= unit)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("d", "e", "options"),
    [
        ([1, np.nan], [1], {}),
        ([1, 2], [np.inf], {"select": "i", "select_range": (0, 0)}),
        ([[1, 2], [3, np.nan]], [1], {}),
        ([1, 2], [1j], {}),
        ([1, 2], [1, 0], {}),
        ([], [], {}),
        (1, [], {}),
        (np.array([1, None]), [1], {}),
        (np.ones((2, 3)), np.ones((3, 2)), {}),
        (np.ones((0, 3)), np.ones(2), {}),
        ([[1, 2], [5, 6]], [0], {"select": "v", "select_range": (0, 3)}),
        ([1, 2], [1], {"select": "x"}),
        ([1, 2], [1], {"select": "i"}),
        ([1, 2], [1], {"select": "i", "select_range": (0.0, 1.0)}),
        ([1, 2], [1], {"select": "v", "select_range": (2, 1)}),
        ([1, 2], [1], {"select": "v", "select_range": (1, 1)}),
        ([1, 2], [1], {"lapack_driver": "x"}),
        ([1, 2], [1], {"lapack_driver": 1}),
        ([1, 2], [1], {"lapack_driver": "stev", "select": "i", "select_range": (0, 0)}),
    ],
)
def test_exceptions_are_scipys(name, d, e, options):
    expected = outcome(getattr(scipy.linalg, name), d, e, **options)
    assert isinstance(expected, type)
    assert outcome(getattr(brdc, name), d, e, **options) is expected


@pytest.mark.parametrize("name", NAMES)
def test_arguments_are_scipys(name):
    ours, theirs = (inspect.signature(getattr(module, name)).parameters.values() for module in (brdc, scipy.linalg))
    assert [(p.name, p.default) for p in ours] == [(p.name, p.default) for p in theirs]


def test_an_interval_holds_its_upper_end_only():
    assert brdc.eigh_tridiagonal([1, 2, 3], [0, 0], True, "v", (1, 3)).tolist() == [2, 3]
    assert [x.tolist() for x in brdc.eigh_tridiagonal([5.0], [])] == [[5], [[1]]]


@pytest.mark.parametrize(
    ("name", "exponents"),
    [("legendre", ()), ("hermite", ()), ("laguerre", ()), ("genlaguerre", (1.5,)), ("jacobi", (0.5, 2))],
)
def test_rules_are_scipys(name, exponents):
    found, expected = (getattr(module, f"roots_{name}")(25, *exponents, mu=True) for module in (brdc, scipy.special))
    np.testing.assert_allclose(found[0], expected[0], rtol=1e-12, atol=1e-15)
    np.testing.assert_allclose([*found[1], found[2]], [*expected[1], expected[2]], rtol=1e-11)
    with pytest.raises(ValueError, match="positive integer"):
        getattr(brdc, f"roots_{name}")(2.5, *exponents)
