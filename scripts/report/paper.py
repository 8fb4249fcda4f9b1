"""The figures of the paper's Experiments section: two Xeon Gold 6348 (56 cores) with MKL, and an H100 PCIe.

Its reduced dense matrix is listed under goe, which has the same distribution.
"""

# (family, n): times faster than DSTERF, on 1 thread and on 56.
OVER_DSTERF = {
    ("uniform", 16_384): (79.2, 1330.8),
    ("uniform", 65_536): (262.2, 5351.1),
    ("normal", 16_384): (80.8, 1331.2),
    ("normal", 65_536): (274.9, 4378.1),
    ("toeplitz", 16_384): (1.58, 3.99),
    ("toeplitz", 65_536): (1.58, 4.03),
    ("clustered", 16_384): (0.84, 3.00),
    ("clustered", 32_768): (0.83, 6.75),
    ("goe", 49_152): (0.95, 8.06),
}

# (family, n): times faster than DLAED0, with both on 1 thread.
OVER_DLAED0 = {
    ("uniform", 4_096): 3.15,
    ("uniform", 8_192): 3.10,
    ("uniform", 16_384): 3.20,
    ("normal", 4_096): 3.81,
    ("normal", 8_192): 3.77,
    ("normal", 16_384): 3.84,
}

# The same with both on 56 threads.
OVER_THREADED_DLAED0 = {
    ("uniform", 16_384): 4.38,
    ("normal", 16_384): 3.43,
    ("toeplitz", 16_384): 3.75,
    ("clustered", 16_384): 5.97,
}

# family: the growth exponents of DSTERF and of the paper's solver on 1 thread.
EXPONENTS = {
    "uniform": (1.916, 1.040),
    "normal": (1.907, 1.033),
    "toeplitz": (1.972, 1.975),
    "clustered": (1.953, 1.979),
}

WORKSPACE_BYTES_PER_ROW = 156

# (family, n): times faster than cusolverDnXstedc.
OVER_CUSOLVER = {
    ("normal", 49_152): 1.86,
    ("uniform", 49_152): 1.74,
    ("goe", 49_152): 2.60,
    ("toeplitz", 49_152): 5.73,
    ("clustered", 49_152): 3.57,
}
