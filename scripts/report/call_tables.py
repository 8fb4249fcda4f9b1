"""The tables of the calls other than the eigenvalues of one large matrix in double."""

from .markdown import MISSING, Table, duration, number, ratio
from .results import Results, Time


def single_precision(results: Results) -> Table:
    header = ["family", "n", "SSTERF", "brdc, float", "speed-up", "brdc, double"]
    rows = []
    for case in results.select("solve", "float"):
        peer, ours = results.beside(case, "ssterf"), Time(case.seconds)
        cells = [duration(peer), duration(ours), ratio(peer, ours), duration(results.beside(case, "brdc"))]
        rows.append([case.family, f"{case.n:,}", *cells])
    return Table("Single precision, on one thread", header, rows)


def small(results: Results) -> Table:
    rows = []
    for case in results.select("small", "brdc"):
        peer, ours = results.beside(case, "dsterf"), Time(case.seconds)
        rows.append([f"{case.n:,}", duration(peer), duration(ours), ratio(peer, ours)])
    return Table("Small goe matrices, on one thread", ["n", "DSTERF", "brdc_eigenvalues_f64", "speed-up"], rows)


def batches(results: Results) -> Table:
    header = ["matrices", "order", "loop of DSTERF", "eigenvalues", "speed-up", "boundary_rows"]
    rows = []
    for case in results.select("batch", "brdc"):
        peer, ours = results.beside(case, "dsterf"), Time(case.seconds)
        cells = [duration(peer), duration(ours), ratio(peer, ours), duration(results.beside(case, "ragged_rows"))]
        orders = f"12 to {case.n}" if case.family == "ragged" else str(case.n)
        rows.append([f"{case.counters['matrices']:,.0f}", orders, *cells])
    return Table("Batches of goe matrices, on one thread", header, rows)


def modes(results: Results) -> Table:
    header = ["columns", "levels", "loop of DSTEVX", "from the host", "speed-up", "inside a kernel", "speed-up"]
    rows = []
    for case in results.select("modes", "dstevx"):
        peer = Time(case.seconds)
        row = [f"{case.counters['matrices']:,.0f}", f"{case.n // 2} to {case.n}", duration(peer)]
        for method in ("brdc", "in_kernel"):
            ours = results.beside(case, method)
            row += [duration(ours), ratio(peer, ours)]
        rows.append(row)
    return Table("The three lowest modes of ocean columns, on one thread", header, rows)


def eigenvector_rows(results: Results) -> Table:
    methods = {
        "values": "values alone",
        "boundary": "boundary rows",
        "projections2": "2 dense projections",
        "selected4": "4 selected rows",
        "selected32": "32 selected rows",
        "dstedc": "all rows by DSTEDC",
    }
    header = ["family", "n", *methods.values()]
    rows = [
        [case.family, f"{case.n:,}", *(duration(results.beside(case, method)) for method in methods)]
        for case in results.select("rows", "boundary")
    ]
    return Table("Rows of the eigenvector matrix, on one thread", header, rows)


def rings(results: Results) -> Table:
    rows = []
    for case in results.select("periodic", "ring"):
        chain, ring = results.beside(case, "open"), Time(case.seconds)
        cells = [duration(chain), duration(ring), ratio(ring, chain), duration(results.beside(case, "phases16"))]
        rows.append([case.family, f"{case.n:,}", *cells])
    return Table("Rings, on one thread", ["family", "n", "open chain", "ring", "ratio", "16 phases"], rows)


def subsets(results: Results) -> Table:
    header = ["family", "n", "DSTEBZ", "eigenvalues_by_index", "speed-up"]
    rows = []
    for case in results.select("subset", "brdc"):
        peer, ours = results.beside(case, "dstebz"), Time(case.seconds)
        rows.append([case.family, f"{case.n:,}", duration(peer), duration(ours), ratio(peer, ours)])
    return Table("The ten largest eigenvalues, on one thread", header, rows)


def eigenvectors(results: Results) -> Table:
    header = ["family", "n", "vectors", "DSTEBZ and DSTEIN", "DSTEMR", "eigenvectors_by_index"]
    rows = []
    for case in results.select("vectors", "brdc"):
        times = [duration(results.beside(case, method)) for method in ("dstein", "dstemr", "brdc")]
        rows.append([case.family, f"{case.n:,}", f"{case.counters['vectors']:.0f}", *times])
    return Table("Values with whole eigenvectors, on one thread", header, rows)


def singular_values(results: Results) -> Table:
    rows = []
    for case in results.select("singular", "brdc"):
        peer, ours = results.beside(case, "dlasq1"), Time(case.seconds)
        rows.append([case.family, f"{case.n:,}", duration(peer), duration(ours), ratio(peer, ours)])
    note = "`gaussian` is a reduced Gaussian matrix, and `uniform` has entries from U(0, 1)."
    return Table("Singular values, on one thread", ["bands", "n", "DLASQ1", "singular_values", "speed-up"], rows, note)


def certificates(results: Results) -> Table:
    rows = [
        [f"{case.n:,}", f"{case.counters['checked']:,.0f}", duration(Time(case.seconds))]
        for case in results.select("certificate")
    ]
    return Table("Certificates with the default sample, on one thread", ["n", "values checked", "time"], rows)


def quadrature(results: Results) -> Table:
    cases = results.select("quadrature")
    orders = sorted({case.n for case in cases})
    header = ["rule", *(f"n = {n:,}" for n in orders), "error of an integral, eps", "relative error of a weight"]
    rows = []
    for rule in dict.fromkeys(case.family for case in cases):
        own = {case.n: case for case in cases if case.family == rule}
        times = [duration(Time(own[n].seconds)) if n in own else MISSING for n in orders]
        error = max(case.counters["error_in_eps"] for case in own.values())
        worst = max(
            (case.counters["weight_error"] for case in own.values() if "weight_error" in case.counters), default=None
        )
        rows.append(
            [rule.capitalize().replace("_", ", "), *times, f"{error:.1f}", MISSING if worst is None else f"{worst:.0e}"]
        )
    note = (
        "Errors are the worst over the orders: the absolute one of the integral of cos 3x, and that of 12 weights "
        "which include the outermost that do not underflow. The Jacobi rule has alpha = beta = 2."
    )
    return Table("Gauss rules, on one thread", header, rows, note)


def lanczos(results: Results) -> Table:
    tasks = {
        "ends": "Both ends, to 1e-6",
        "vectors": "Three Ritz vectors, to 1e-6",
        "density": "Spectral density",
        "long_run": "A run of 5n steps",
    }
    header = ["task", "type", "n", "steps", "time", "a step, in products"]
    rows = []
    for method, task in tasks.items():
        for case in results.select("lanczos", method):
            steps, product = case.counters["steps"], results.beside(case, "product")
            cost = number(case.seconds / steps / product.seconds if product else None)
            rows.append([task, case.family, f"{case.n:,}", f"{steps:,.0f}", duration(Time(case.seconds)), cost])
    note = "The last column compares the time of a step with that of a bare product of the matrix and a vector."
    return Table("Lanczos on the Laplacian of a square grid, on one thread", header, rows, note)


def others(results: Results) -> Table:
    """Only results of version 0.1 have such cases."""
    rows = []
    for case in results.select("other"):
        counters = ", ".join(f"{name} {value:.4g}" for name, value in case.counters.items())
        rows.append([f"`{case.method}`", duration(Time(case.seconds)), counters])
    return Table("Other cases, on one thread", ["benchmark", "time", "counters"], rows)
