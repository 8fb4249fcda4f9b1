"""The functions that SciPy lacks, against dense matrices, and the package's manners in a process."""

import multiprocessing
import threading
import time
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose

import brdc

N = 50
D, E, B = (
    np.random.default_rng(1).normal(size=N),
    np.linspace(3, 4, N - 1),
    np.random.default_rng(2).normal(size=(2, N)),
)
DENSE = np.diag(D) + np.diag(E, 1) + np.diag(E, -1)
W, V = np.linalg.eigh(DENSE)


def test_rows_and_projections():
    w, first, last = brdc.boundary_rows(D, E)
    assert_allclose([w, first, first * last], [W, abs(V[0]), V[0] * V[-1]], atol=1e-12)
    rows = brdc.selected_rows(D, E, [-1, 7])[1]
    assert_allclose(rows[0] * rows[1], V[-1] * V[7], atol=1e-12)
    assert_allclose(brdc.projections(D, E, B)[1].prod(axis=0), (B @ V).prod(axis=0), atol=1e-11)
    assert brdc.projections(D, E, B[0])[1].shape == (N,)
    for numbers in ([N], [-N - 1], [0.5]):
        with pytest.raises(ValueError, match="row_numbers"):
            brdc.selected_rows(D, E, numbers)
    with pytest.raises(ValueError, match="b needs 50"):
        brdc.projections(D, E, B.T)


def test_rings():
    ring = DENSE.astype(complex)
    ring[-1, 0] = 2 * np.exp(0.7j)
    assert_allclose(brdc.eigvalsh_periodic(D, [*E, 2], [0, 0.7])[1], np.linalg.eigvalsh(ring), atol=1e-13)
    assert brdc.eigvalsh_periodic(np.float32(D), np.float32(D)).dtype == np.float32
    with pytest.raises(ValueError, match="e has 49 entries"):
        brdc.eigvalsh_periodic(D, E)


def test_singular_values():
    s = brdc.svdvals_bidiagonal(D, E)
    assert_allclose(s, np.linalg.svd(np.triu(DENSE), compute_uv=False), atol=1e-13)
    assert_allclose(s.prod(), abs(D.prod()), rtol=1e-12)


def test_rules():
    assert_allclose(brdc.roots_legendre(3, fixed="both"), [[-1, 0, 1], [1 / 3, 4 / 3, 1 / 3]], atol=1e-15)
    assert_allclose(brdc.gauss_quadrature([0, 0], [3**-0.5], 2, lower=-1), [[-1, 1 / 3], [0.5, 1.5]])
    x, w = brdc.roots_hermite(1000, scaled=True)
    assert_allclose(w @ np.exp(-((x - 35) ** 2)), np.sqrt(np.pi), rtol=1e-12)


def test_a_certificate_passes_right_values_only():
    w = brdc.eigvalsh_tridiagonal(D, E)
    certificate = brdc.certify(D, E, w)
    assert certificate.passed
    assert certificate.checked == N
    assert not brdc.certify(D, E, w + 1e-9).passed


def test_any_layout_gives_the_same_and_an_overflow_is_an_error():
    spaced = np.repeat(D, 2)[::2]
    spaced.flags.writeable = False
    assert np.array_equal(brdc.eigvalsh_tridiagonal(spaced, list(E)), brdc.eigvalsh_tridiagonal(D, E))
    with pytest.raises(np.linalg.LinAlgError, match="overflows"):
        brdc.eigvalsh_tridiagonal([1e308, 1e308], [1e308])


def largest(n):
    return brdc.eigvalsh_tridiagonal(np.zeros(n), np.ones(n - 1))[-1]


@pytest.mark.parametrize("shape", [(), (100,)])
def test_contiguous_input_is_not_copied(shape):
    d, e = np.zeros((*shape, 2000)), np.ones((*shape, 1999))
    brdc.eigvalsh_tridiagonal(d, e)
    tracemalloc.start()
    brdc.eigvalsh_tridiagonal(d, e)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert d.nbytes <= peak < 1.9 * d.nbytes


def test_python_runs_during_a_call():
    worker = threading.Thread(target=largest, args=(400_000,))
    worker.start()
    turns = 0
    while worker.is_alive():
        turns += 1
        time.sleep(0)
    assert turns > 100


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_child_solves_after_its_parent_has_used_threads(method):
    expected = largest(20_000)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert_allclose(pool.map_async(largest, [20_000] * 2).get(timeout=120), expected, rtol=1e-15)
