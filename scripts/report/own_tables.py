"""The tables of the solver that have no counterpart in the paper."""

from .markdown import MISSING, Table, duration, memory, number, ratio, threads_name
from .paper_tables import at_largest_order
from .results import Results, Time, growth_exponent


def sums(results: Results) -> Table:
    header = ["family", "n", "deflated", "direct", "default", "DSTERF over direct", "direct over default"]
    rows = []
    for case in at_largest_order(results.select("solve", "direct")):
        direct, default = Time(case.seconds), results.beside(case, "brdc")
        cells = [duration(direct), duration(default), ratio(results.beside(case, "dsterf"), direct)]
        deflated = f"{case.counters['deflated_share']:.0%}"
        rows.append([case.family, f"{case.n:,}", deflated, *cells, ratio(direct, default)])
    return Table("Direct and multipole sums, on one thread", header, rows)


def growth(results: Results) -> Table:
    cases = results.select("growth", "brdc", results.most_threads)
    series: dict[str, dict[int, float]] = {}
    for case in cases:
        series.setdefault(case.family, {})[case.n] = case.seconds
    orders = sorted({case.n for case in cases if all(case.n in own for own in series.values())})
    header = ["family", *(f"n = {n:,}" for n in orders), "last over first", "exponent"]
    rows = []
    for family, own in series.items():
        if times := [Time(own[n]) for n in orders]:
            exponent = growth_exponent({n: own[n] for n in orders})
            rows.append([family, *map(duration, times), ratio(times[-1], times[0]), number(exponent)])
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


def shortcuts(results: Results) -> Table:
    """A case is named for the shortcut that it leaves out."""
    ranked = []
    for case in results.select("shortcuts"):
        if case.method != "all" and (with_all := results.beside(case, "all")):
            count = round(case.counters["matrices"])
            matrices = f"{case.family}, n = {case.n:,}" + (f", a batch of {count:,}" if count > 1 else "")
            without = Time(case.seconds)
            row = [f"`{case.method}`", matrices, duration(with_all), duration(without), ratio(without, with_all)]
            ranked.append((case.seconds / with_all.seconds, row))
    rows = [row for _, row in sorted(ranked, reverse=True)]
    return Table("Shortcuts, on one thread", ["shortcut", "input", "with it", "without it", "gain"], rows)
