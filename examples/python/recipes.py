"""Problems that become tridiagonal in a few lines. Each is checked against NumPy on the dense matrix."""

import numpy as np
from numpy.testing import assert_allclose

import brdc

random = np.random.default_rng(1)
n = 200


def diagonal_mass_matrix() -> None:
    d, e, mass = np.full(n, 2.0), np.full(n - 1, -1.0), random.uniform(1, 2, n)

    scale = 1 / np.sqrt(mass)
    w, v = brdc.eigh_tridiagonal(d * scale**2, e * scale[:-1] * scale[1:], select="i", select_range=(0, 2))
    x = scale[:, None] * v

    stiffness = np.diag(d) + np.diag(e, 1) + np.diag(e, -1)
    assert_allclose(stiffness @ x, mass[:, None] * x * w, atol=1e-13)
    assert_allclose(x.T @ (mass[:, None] * x), np.eye(3), atol=1e-13)


def condition_number_from_cg() -> None:
    a = np.diag([1.0, *np.linspace(10, 50, n - 2), 100.0])
    r = p = random.normal(size=n)
    alpha, beta = np.zeros(40), np.zeros(40)
    for k in range(40):
        alpha[k] = r @ r / (p @ a @ p)
        r, before = r - alpha[k] * (a @ p), r
        beta[k] = r @ r / (before @ before)
        p = r + beta[k] * p

    d = 1 / alpha
    d[1:] += beta[:-1] / alpha[:-1]
    w = brdc.eigvalsh_tridiagonal(d, np.sqrt(beta[:-1]) / alpha[:-1])
    condition = w[-1] / w[0]

    assert_allclose(condition, np.linalg.cond(a), rtol=1e-9)


def unsymmetric_chain() -> None:
    lower, d, upper = random.uniform(1, 1.2, n - 1), random.normal(size=n), random.uniform(1, 1.2, n - 1)

    w, v = brdc.eigh_tridiagonal(d, np.sign(upper) * np.sqrt(lower * upper))
    scale = np.cumprod([1, *np.sqrt(lower / upper)])
    right, left = scale[:, None] * v, v / scale[:, None]

    a = np.diag(d) + np.diag(upper, 1) + np.diag(lower, -1)
    assert_allclose(a @ right, right * w, atol=1e-12)
    assert_allclose(a.T @ left, left * w, atol=1e-12)


diagonal_mass_matrix()
condition_number_from_cg()
unsymmetric_chain()

w = brdc.eigvalsh_tridiagonal(np.full(100_000, 2.0), np.full(99_999, -1.0))
print(w[0], w[-1])
