"""The tables of graded matrices."""

from .markdown import MISSING, Table, duration, ratio, threads_name
from .results import Results, Time

INPUTS = {
    "three_rows": "d = (1e16, 2, 2), e = -1",
    "hydrogen": "Hydrogen on a logarithmic grid",
    "lennard_jones": "Lennard-Jones potential",
    "morse": "Morse potential",
    "penalty": "A boundary set by a penalty",
    "covariance": "A covariance of mixed scales",
    "lognormal": "The lognormal Gauss rule",
}
GRADINGS = {
    "goe": "none: goe",
    "slope": "d and e fall through 250 decades",
    "wall": "d rises through 30 decades in the last tenth",
    "peak": "e rises through 30 decades to the middle",
    "ripples": "d and e wander within 3 decades, every 16 rows",
    "scattered": "each row has a random scale within 100 decades",
}


def errors(results: Results) -> Table:
    header = ["input", "n", "lowest eigenvalue", "c of brdc", "c of DSTERF", "c of DSTEDC", "lowest by DSTEDC"]
    counters = {(case.method, case.family): case.counters for case in results.select("row_wise")}

    def cell(method: str, family: str, counter: str, digits: int) -> str:
        return f"{counters[method, family][counter]:.{digits}g}" if (method, family) in counters else MISSING

    rows = [
        [
            INPUTS.get(case.family, case.family),
            f"{case.n:,}",
            cell("brdc", case.family, "true_lowest", 7),
            *(cell(method, case.family, "error", 2) for method in ("brdc", "dsterf", "dstedc")),
            cell("dstedc", case.family, "lowest", 7),
        ]
        for case in results.select("row_wise", "brdc")
    ]
    note = (
        "c is the largest row-wise error of all eigenvalues, by Sturm counts in long double, which also give the "
        "lowest eigenvalue. DSTEDC is asked for eigenvectors, because it would otherwise call DSTERF."
    )
    return Table("Row-wise errors", header, rows, note)


def times(results: Results) -> Table:
    cases = results.select("graded", "brdc", results.most_threads)
    goe = next((Time(case.seconds) for case in cases if case.family == "goe"), None)
    rows = [
        [
            GRADINGS.get(case.family, case.family),
            f"{case.n:,}",
            f"{case.counters['deflated_share']:.0%}",
            duration(Time(case.seconds)),
            ratio(Time(case.seconds), goe),
        ]
        for case in cases
    ]
    note = f"The gradings multiply the entries d = 2 and e = -1. On {threads_name(results.most_threads)}."
    return Table("Graded matrices", ["grading", "n", "deflated", "time", "over goe"], rows, note)
