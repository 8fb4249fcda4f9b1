"""The tables that have a counterpart in the paper."""

from . import paper
from .markdown import MISSING, Table, duration, factor, memory, number, ratio, threads_name
from .results import Case, Results, Time, growth_exponent


def at_largest_order(cases: list[Case]) -> list[Case]:
    """One case for each family."""
    largest: dict[str, Case] = {}
    for case in cases:
        if case.family not in largest or case.n > largest[case.family].n:
            largest[case.family] = case
    return list(largest.values())


def threaded(results: Results, method: str, family: str, n: int) -> Time | None:
    """The time on the most threads, if that is more than one."""
    return results.measured(method, family, n, results.most_threads) if results.most_threads > 1 else None


def workspace(results: Results) -> Table:
    header = [
        "n",
        "d and e (all that DSTERF needs)",
        "brdc",
        "bytes a row",
        "with direct sums",
        "brdc, float",
        "paper",
        "DLAED0",
    ]
    rows = [
        [
            f"{case.n:,}",
            memory(case.counters["input_bytes"]),
            memory(case.counters["brdc_bytes"]),
            number(case.counters["brdc_bytes"] / case.n),
            number(case.counters["direct_bytes"] / case.n if "direct_bytes" in case.counters else None),
            memory(case.counters["float_bytes"]),
            memory(paper.WORKSPACE_BYTES_PER_ROW * case.n),
            memory(case.counters["dlaed0_bytes"]),
        ]
        for case in results.select("workspace")
    ]
    return Table("Workspace", header, rows, "Sizes are from the query or the formula of each routine.")


def over_dsterf(results: Results) -> Table:
    many = threads_name(results.most_threads)
    header = ["family", "n", "DSTERF", "brdc, 1 thread", "speed-up", f"brdc, {many}", "speed-up"]
    rows = []
    for case in at_largest_order([case for case in results.select("solve", "dsterf") if results.beside(case, "brdc")]):
        peer, one = Time(case.seconds), results.beside(case, "brdc")
        most = threaded(results, "brdc", case.family, case.n)
        cells = [duration(peer), duration(one), ratio(peer, one), duration(most), ratio(peer, most)]
        rows.append([case.family, f"{case.n:,}", *cells])
    return Table("Against DSTERF", header, rows)


def paper_rows(results: Results) -> Table:
    many = threads_name(results.most_threads)
    header = ["family", "n", "DSTERF", "brdc, 1 thread", "paper, 1 thread", f"brdc, {many}", "paper, 56 threads"]
    rows = []
    for (family, n), (paper_one, paper_many) in paper.OVER_DSTERF.items():
        peer, one = results.estimated("dsterf", family, n), results.measured("brdc", family, n)
        if peer and one:
            most = threaded(results, "brdc", family, n)
            cells = [duration(peer), ratio(peer, one), factor(paper_one), ratio(peer, most), factor(paper_many)]
            rows.append([family, f"{n:,}", *cells])
    return Table("Speed-up over DSTERF at the paper's orders", header, rows)


def over_dlaed0(results: Results) -> Table:
    many = threads_name(results.most_threads)
    header = ["family", "n", "DLAED0", "brdc", "speed-up", "paper", f"speed-up, both on {many}", "paper, 56 threads"]
    cases = results.select("solve", "dlaed0")
    largest = at_largest_order(cases)
    families = [case.family for case in largest]
    rows = []
    for case in sorted(cases, key=lambda case: (families.index(case.family), case.n)):
        key = (case.family, case.n)
        if case not in largest and key not in paper.OVER_DLAED0:
            continue
        peer, ours = Time(case.seconds), results.beside(case, "brdc")
        both = ratio(threaded(results, "dlaed0", *key), threaded(results, "brdc", *key))
        paper_both = MISSING if both == MISSING else factor(paper.OVER_THREADED_DLAED0.get(key))
        cells = [duration(peer), duration(ours), ratio(peer, ours), factor(paper.OVER_DLAED0.get(key))]
        rows.append([case.family, f"{case.n:,}", *cells, both, paper_both])
    return Table("Against DLAED0 with ICOMPQ = 0", header, rows)


def exponents(results: Results) -> Table:
    header = ["family", "n", "DSTERF", "paper's DSTERF", "direct sums", "paper's solver", "brdc"]
    rows = []
    for case in at_largest_order(results.select("solve", "direct")):
        orders = results.series("direct", case.family)
        fits = [
            growth_exponent({n: t for n, t in results.series(method, case.family).items() if n in orders})
            for method in ("dsterf", "direct", "brdc")
        ]
        if any(fits):
            paper_dsterf, paper_solver = paper.EXPONENTS.get(case.family, (None, None))
            values = [fits[0], paper_dsterf, fits[1], paper_solver, fits[2]]
            rows.append([case.family, f"{min(orders):,} to {max(orders):,}", *map(number, values)])
    note = "The p of a least-squares fit of time = c n^p, on one thread. The paper fits larger orders."
    return Table("Growth exponents", header, rows, note)


def thread_scaling(results: Results) -> Table:
    counts = [count for count in results.thread_counts if count > 1]
    header = ["family", "n", "1 thread", *map(threads_name, counts)]
    rows = []
    for case in at_largest_order(results.select("solve", "direct")):
        one = results.beside(case, "brdc")
        gains = [ratio(one, results.measured("brdc", case.family, case.n, count)) for count in counts]
        if any(gain != MISSING for gain in gains):
            rows.append([case.family, f"{case.n:,}", duration(one), *gains])
    return Table("Thread scaling", header, rows)


def errors(results: Results) -> Table:
    header = ["family", "n", "e_fwd", "e_bwd", "error of brdc", "error of DSTERF"]
    rows = [
        [
            case.family,
            f"{case.n:,}",
            *(f"{case.counters[name]:.1e}" for name in ("e_fwd", "e_bwd")),
            *(f"{case.counters[name]:.1f}" for name in ("brdc_error", "dsterf_error")),
        ]
        for case in at_largest_order(results.select("error"))
    ]
    note = (
        "e_fwd and e_bwd are the paper's: the largest distance from DSTERF, over max(1, ‖λ‖∞) and max(1, ‖T‖∞). "
        "The errors are in eps ‖T‖∞, against bisection in long double on evenly spaced eigenvalues."
    )
    return Table("Errors", header, rows, note)


def over_cusolver(results: Results) -> Table:
    header = ["family", "n", "cuSOLVER", "its workspace", "brdc", "its workspace", "speed-up", "direct sums", "paper"]
    peers = {(case.family, case.n): case for case in results.select("gpu", "cusolver", None)}

    def costs(case: Case | None) -> list[str]:
        return [duration(Time(case.seconds)), memory(case.counters["workspace_bytes"])] if case else [MISSING, MISSING]

    rows = []
    for ours in results.select("gpu", "brdc", None):
        key = (ours.family, ours.n)
        gains = [ratio(results.beside(ours, "cusolver"), results.beside(ours, method)) for method in ("brdc", "direct")]
        cells = [*costs(peers.get(key)), *costs(ours), *gains, factor(paper.OVER_CUSOLVER.get(key))]
        rows.append([ours.family, f"{ours.n:,}", *cells])
    return Table("Against cusolverDnXstedc" if peers else "On the GPU", header, rows)
