"""The tables of what the paper does not measure."""

from .markdown import MISSING, Table, duration, memory, number, ratio, threads_name
from .paper_tables import at_largest_order
from .results import Results, Time, growth_exponent


def sums(results: Results) -> Table:
    header = ["family", "n", "deflated", "direct", "multipole", "default", "DSTERF over direct", "direct over default"]
    rows = []
    for case in at_largest_order(results.select("solve", "direct")):
        direct, default = Time(case.seconds), results.beside(case, "brdc")
        times = map(duration, (direct, results.beside(case, "multipole"), default))
        gains = [ratio(results.beside(case, "dsterf"), direct), ratio(direct, default)]
        rows.append([case.family, f"{case.n:,}", f"{case.counters['deflated_share']:.0%}", *times, *gains])
    return Table("Direct and multipole sums, on one thread", header, rows)


def reduced_dense(results: Results) -> Table:
    header = ["family", "n", "DSTERF", "direct sums", "brdc", "speed-up"]
    rows = []
    for case in results.select("solve", "brdc"):
        if case.family in ("dense", "goe") and results.measured("brdc", "dense", case.n):
            peer, ours = results.beside(case, "dsterf"), Time(case.seconds)
            times = map(duration, (peer, results.beside(case, "direct"), ours))
            rows.append([case.family, f"{case.n:,}", *times, ratio(peer, ours)])
    return Table("A matrix reduced by DSYTRD, beside goe", header, rows)


def growth(results: Results) -> Table:
    cases = results.select("growth", "brdc", results.most_threads)
    orders = sorted({case.n for case in cases})
    header = ["family", *(f"n = {n:,}" for n in orders), "last over first", "exponent"]
    rows = []
    for family in dict.fromkeys(case.family for case in cases):
        series = {case.n: case.seconds for case in cases if case.family == family}
        times = [Time(series[n]) if n in series else None for n in orders]
        rows.append([family, *map(duration, times), ratio(times[-1], times[0]), number(growth_exponent(series))])
    return Table("Large orders", header, rows, f"On {threads_name(results.most_threads)}.")


def huge(results: Results) -> Table:
    header = ["family", "n", "threads", "time", "workspace", "peak memory", "certified error, eps ‖T‖∞"]
    rows = [
        [
            case.family,
            f"{case.n:,}",
            str(case.threads),
            duration(Time(case.seconds)),
            memory(case.counters["workspace_bytes"]),
            memory(case.counters["peak_bytes"]),
            f"{case.counters['certified_error']:.1f}",
        ]
        for case in results.select("huge", threads=None)
    ]
    return Table("The largest runs", header, rows)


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
    header = ["matrices", "order", "loop of DSTERF", "batched_eigenvalues", "speed-up", "ragged_boundary_rows"]
    rows = []
    for case in results.select("batch", "brdc"):
        peer, ours = results.beside(case, "dsterf"), Time(case.seconds)
        cells = [duration(peer), duration(ours), ratio(peer, ours), duration(results.beside(case, "ragged_rows"))]
        rows.append([f"{case.counters['matrices']:,.0f}", str(case.n), *cells])
    return Table("Batches of goe matrices, on one thread", header, rows)


def eigenvector_rows(results: Results) -> Table:
    header = ["family", "n", "boundary rows", "4 selected rows", "32 selected rows", "all rows by DSTEDC"]
    methods = ("boundary", "selected4", "selected32", "dstedc")
    rows = [
        [case.family, f"{case.n:,}", *(duration(results.beside(case, method)) for method in methods)]
        for case in results.select("rows", "boundary")
    ]
    return Table("Rows of the eigenvector matrix, on one thread", header, rows)


def stages(results: Results) -> Table:
    smallest_listed_share = 0.02
    cases = results.select("stages")
    shares = [
        {label: seconds / case.seconds for label, seconds in case.counters.items() if label.startswith("brdc::")}
        for case in cases
    ]
    labels = {label for share in shares for label, value in share.items() if value >= smallest_listed_share}
    ranked = sorted(labels, key=lambda label: -sum(share.get(label, 0) for share in shares))
    rows = [[f"`{label}`", *(f"{s[label]:.0%}" if label in s else MISSING for s in shares)] for label in ranked]
    if cases:
        rows.append(["the rest", *(f"{1 - sum(share.get(label, 0) for label in labels):.0%}" for share in shares)])
        rows.append(["total", *(duration(Time(case.seconds)) for case in cases)])
    header = ["kernel", *(f"{case.family}, n = {case.n:,}" for case in cases)]
    return Table("Stages, on one thread", header, rows)


def others(results: Results) -> Table:
    rows = []
    for case in results.select("other"):
        counters = ", ".join(f"{name} {value:.4g}" for name, value in case.counters.items())
        rows.append([f"`{case.method}`", duration(Time(case.seconds)), counters])
    return Table("Subsets, quadrature and Lanczos, on one thread", ["benchmark", "time", "counters"], rows)
