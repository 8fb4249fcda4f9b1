"""The cases of one folder of Google Benchmark's JSON files, and the ways to look them up."""

import json
import math
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import linear_regression
from typing import Any

CASE_NAME = re.compile(r"(\w+)/(\w+)/(\w+)/(\d+)/iterations:1/manual_time")
SECONDS_PER_UNIT = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
# These suites time the same call in the same way, so they make one series.
SERIES_SUITES = ("solve", "growth")
# More cores bring more cache, which can explain this much.
MOST_GAIN_PER_THREAD = 1.05


class ResultsError(Exception):
    """A folder that cannot be reported on."""


@dataclass(frozen=True)
class Case:
    """Version 0.1 has cases of other names. They get the suite "other", and their name as their method."""

    suite: str
    method: str
    family: str
    n: int
    threads: int
    seconds: float
    counters: dict[str, float]


@dataclass(frozen=True)
class Time:
    seconds: float
    is_extrapolated: bool = False
    is_doubtful: bool = False  # its threads seem to gain more than their number


def parse_case(entry: dict[str, Any], threads: int) -> Case:
    seconds = entry["real_time"] * SECONDS_PER_UNIT[entry["time_unit"]]
    counters = {key: value for key, value in entry.items() if isinstance(value, float) and not key.endswith("_time")}
    if name := CASE_NAME.fullmatch(entry["name"]):
        return Case(name[1], name[2], name[3], int(name[4]), threads, seconds, counters)
    return Case("other", entry["name"], "", 0, threads, seconds, counters)


def growth_exponent(series: dict[int, float]) -> float | None:
    """The p of the least-squares fit of time = c n^p. There is none unless the orders span a factor of two."""
    if not series or max(series) < 2 * min(series):
        return None
    return linear_regression([math.log(n) for n in series], [math.log(t) for t in series.values()]).slope


class Results:
    """Of a case that ran in several rounds, this keeps the quickest run."""

    def __init__(self, folder: Path) -> None:
        self.context: dict[str, str] = {}
        self.commits: set[str] = set()
        self._best: dict[tuple[str, int], Case] = {}
        self.failures: list[str] = []
        for path in sorted(folder.glob("*.json")):
            try:
                self._add(json.loads(path.read_text(encoding="utf-8")))
            except (ValueError, KeyError, TypeError) as error:
                raise ResultsError(f"{path} is not a whole result file of brdc_benchmarks ({error!r})") from error
        self.cases = list(self._best.values())
        if not self.cases and not self.failures:
            raise ResultsError(f"{folder} holds no results of brdc_benchmarks")
        self.thread_counts = sorted({case.threads for case in self.cases})

    def _add(self, run: dict[str, Any]) -> None:
        self.context = {key: str(value) for key, value in run["context"].items()}
        self.commits.add(self.context.get("commit", "unknown"))
        for entry in run["benchmarks"]:
            if entry.get("error_occurred"):
                self.failures.append(f"{entry['name']}: {entry['error_message']}")
            elif entry["run_type"] == "iteration":
                case = parse_case(entry, int(self.context["threads"]))
                key = (entry["name"], case.threads)
                self._best[key] = min(self._best.get(key, case), case, key=lambda one: one.seconds)

    def require_clean_commit(self) -> None:
        """A published figure must be one that a reader can measure again."""
        commit, *others = sorted(self.commits)
        if others or commit == "unknown" or commit.endswith("-dirty"):
            found = " and ".join([commit, *others])
            raise ResultsError(f"the manual takes results of one clean commit, but these are of {found}")

    @property
    def most_threads(self) -> int:
        return max(self.thread_counts, default=1)

    def select(self, suite: str, method: str | None = None, threads: int | None = 1) -> list[Case]:
        """None stands for any."""
        return [
            case
            for case in self.cases
            if case.suite == suite and method in (None, case.method) and threads in (None, case.threads)
        ]

    def beside(self, case: Case, method: str, threads: int | None = None) -> Time | None:
        """The time of another method, or of another thread count, on the input of a case."""
        for other in self.select(case.suite, method, threads or case.threads):
            if (other.family, other.n) == (case.family, case.n):
                return Time(other.seconds)
        return None

    def series(self, method: str, family: str, threads: int = 1) -> dict[int, float]:
        """Seconds by ascending order."""
        cases = [case for suite in SERIES_SUITES for case in self.select(suite, method, threads)]
        return dict(sorted((case.n, case.seconds) for case in cases if case.family == family))

    def measured(self, method: str, family: str, n: int, threads: int = 1) -> Time | None:
        seconds = self.series(method, family, threads).get(n)
        if seconds is None:
            return None
        one_thread = self.series(method, family).get(n, 0)
        return Time(seconds, is_doubtful=one_thread > MOST_GAIN_PER_THREAD * threads * seconds)

    def estimated(self, method: str, family: str, n: int) -> Time | None:
        """The time on one thread if it was measured, and else the fitted power law from the nearest order that was."""
        series = self.series(method, family)
        exponent = growth_exponent(series)
        if n in series or exponent is None:
            return self.measured(method, family, n)
        nearest = min(series, key=lambda order: abs(math.log(order / n)))
        return Time(series[nearest] * (n / nearest) ** exponent, is_extrapolated=True)
