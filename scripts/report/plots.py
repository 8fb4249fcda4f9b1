"""Time, memory and error against n. Markers are measurements, and dashed lines are extrapolations."""

from collections.abc import Callable
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from . import paper
from .markdown import duration, ratio, threads_name
from .results import Results, Time

# Colours that stay apart for the colour-blind (Okabe and Ito).
DSTERF, DLAED0, DIRECT, BRDC, THREADED = "#d55e00", "#e69f00", "#009e73", "#56b4e9", "#0072b2"
GREY = "#777777"
ERROR_BOUND = 16


def new_figure(width: float) -> Figure:
    return Figure(figsize=(width, 4.2), dpi=130, layout="constrained")


def use_log_axes(axes: Axes, title: str, y_label: str) -> None:
    axes.set(xscale="log", yscale="log", title=title, xlabel="order n", ylabel=y_label)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda n, _: f"{n:,.0f}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)


def extrapolate_dsterf(axes: Axes, results: Results, family: str) -> None:
    ours = results.series("brdc", family, results.most_threads)
    measured = results.series("dsterf", family)
    if not ours or not measured or max(ours) <= max(measured):
        return
    start, end = max(measured), max(ours)
    if peer := results.estimated("dsterf", family, end):
        axes.plot([start, end], [measured[start], peer.seconds], "--", color=DSTERF, label="DSTERF, extrapolated")
        axes.annotate("", (end, ours[end]), (end, peer.seconds), arrowprops={"arrowstyle": "<->", "color": GREY})
        text = f"{duration(Time(ours[end]))}\nabout {ratio(Time(peer.seconds), Time(ours[end]))}"
        middle = (end, (ours[end] * peer.seconds) ** 0.5)
        axes.annotate(text, middle, (-6, 0), textcoords="offset points", ha="right", va="center", color=THREADED)


def draw_times(axes: Axes, results: Results, family: str) -> None:
    lines = [
        ("dsterf", 1, DSTERF, "s", "LAPACK DSTERF"),
        ("dlaed0", 1, DLAED0, "D", "LAPACK DLAED0"),
        ("direct", 1, DIRECT, "^", "brdc, direct sums (the paper's method)"),
        ("brdc", 1, BRDC, "o", "brdc, 1 thread"),
    ]
    if results.most_threads > 1:
        lines.append(("brdc", results.most_threads, THREADED, "o", f"brdc, {threads_name(results.most_threads)}"))
    for method, threads, colour, marker, label in lines:
        if series := results.series(method, family, threads):
            axes.plot(list(series), list(series.values()), color=colour, marker=marker, markersize=4, label=label)
    extrapolate_dsterf(axes, results, family)


def time_plot(results: Results) -> Figure | None:
    panels = {"goe": "goe: a reduced dense matrix, little deflation", "uniform": "uniform: random, heavy deflation"}
    if not all(results.series("brdc", family) for family in panels):
        return None
    figure = new_figure(10)
    first = figure.add_subplot(1, 2, 1)
    second = figure.add_subplot(1, 2, 2, sharey=first)
    for axes, (family, title) in zip((first, second), panels.items(), strict=True):
        use_log_axes(axes, title, "seconds for all eigenvalues" if axes is first else "")
        draw_times(axes, results, family)
    first.legend(frameon=False, fontsize=9, loc="upper left")
    figure.supxlabel(f"{results.context['processor']}, {results.context['lapack']}", fontsize=8, color=GREY)
    return figure


def memory_plot(results: Results) -> Figure | None:
    cases = results.select("workspace")
    if not cases:
        return None
    figure = new_figure(6.5)
    axes = figure.add_subplot()
    use_log_axes(axes, "Workspace, by query or formula", "MiB")
    orders = [case.n for case in cases]
    lines: list[tuple[list[float], str, str, str]] = [
        ([case.counters["dlaed0_bytes"] for case in cases], DLAED0, "-", "LAPACK DLAED0"),
        ([case.counters["brdc_bytes"] for case in cases], THREADED, "-", "brdc"),
        ([paper.WORKSPACE_BYTES_PER_ROW * n for n in orders], DIRECT, ":", "the paper"),
        ([case.counters["input_bytes"] for case in cases], DSTERF, "-", "d and e (all that DSTERF needs)"),
    ]
    for sizes, colour, style, label in lines:
        axes.plot(orders, [size / 2**20 for size in sizes], style, color=colour, label=label)
    axes.legend(frameon=False)
    return figure


def error_plot(results: Results) -> Figure | None:
    cases = sorted(results.select("error"), key=lambda case: case.n)
    if not cases:
        return None
    figure = new_figure(6.5)
    axes = figure.add_subplot()
    use_log_axes(axes, "Error against bisection in long double, a line for each family", "largest error / (eps ‖T‖∞)")
    for counter, colour, marker, label in (
        ("dsterf_error", DSTERF, "s", "DSTERF"),
        ("brdc_error", THREADED, "o", "brdc"),
    ):
        for k, family in enumerate(dict.fromkeys(case.family for case in cases)):
            series = {case.n: case.counters[counter] for case in cases if case.family == family}
            name = label if k == 0 else None
            axes.plot(list(series), list(series.values()), color=colour, marker=marker, markersize=4, lw=1, label=name)
    axes.axhline(ERROR_BOUND, color=GREY, linestyle=":", label="the bound that brdc keeps")
    axes.legend(frameon=False, loc="upper left")
    return figure


PLOTS: dict[str, Callable[[Results], Figure | None]] = {"time": time_plot, "memory": memory_plot, "error": error_plot}


def write_plots(results: Results, folder: Path) -> list[Path]:
    """Writes the plots for which there are results."""
    paths = []
    for name, plot in PLOTS.items():
        if figure := plot(results):
            paths.append(folder / f"{name}.png")
            figure.savefig(paths[-1])
    return paths
