"""Tables, and the figures in their cells."""

import math
from dataclasses import dataclass

from .results import Time

MISSING = "–"
EXTRAPOLATED = "†"
DOUBTFUL = "‡"
NOTES = {
    EXTRAPOLATED: "Extrapolated from the nearest measured order, with the fitted exponent.",
    DOUBTFUL: "The threads gain more than their number: other work disturbed the run, or one thread runs other code.",
}


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: list[list[str]]
    note: str = ""

    def render(self) -> str:
        """Leaves out the columns in which nothing was measured."""
        kept = [k for k in range(len(self.header)) if any(row[k] != MISSING for row in self.rows)]
        rule = ["---"] + ["---:"] * (len(self.header) - 1)
        lines = ["| " + " | ".join(row[k] for k in kept) + " |" for row in [self.header, rule, *self.rows]]
        table = "\n".join(lines)
        notes = [f"{mark} {note}" for mark, note in NOTES.items() if mark in table]
        return "\n\n".join(part for part in [table, self.note, *notes] if part)


def number(value: float | None) -> str:
    """Three significant digits, without an exponent."""
    if value is None:
        return MISSING
    rounded = float(f"{value:.3g}")
    decimals = 2 - math.floor(math.log10(abs(rounded))) if rounded else 0
    return f"{rounded:,.{max(decimals, 0)}f}"


def with_unit(value: float, units: list[tuple[float, str]]) -> str:
    """The units descend. The margin keeps 1,020 KiB from standing for 1 MiB."""
    size, name = next((unit for unit in units if value >= 0.975 * unit[0]), units[-1])
    return f"{number(value / size)} {name}"


def marks(*times: Time) -> str:
    is_extrapolated = any(time.is_extrapolated for time in times)
    return EXTRAPOLATED * is_extrapolated + DOUBTFUL * any(time.is_doubtful for time in times)


def duration(time: Time | None) -> str:
    if time is None:
        return MISSING
    text = with_unit(time.seconds, [(3600, "h"), (1, "s"), (1e-3, "ms"), (1e-6, "µs")])
    return text + marks(time)


def memory(size: float) -> str:
    return with_unit(size, [(2.0 ** (10 * k), f"{prefix}iB") for k, prefix in reversed(list(enumerate("KMGTP", 1)))])


def factor(value: float | None) -> str:
    return MISSING if value is None else f"{number(value)}×"


def ratio(slow: Time | None, fast: Time | None) -> str:
    if slow is None or fast is None:
        return MISSING
    return factor(slow.seconds / fast.seconds) + marks(slow, fast)


def threads_name(count: int) -> str:
    return "1 thread" if count == 1 else f"{count} threads"
