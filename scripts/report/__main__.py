"""Writes report.md and its plots into a folder of results, and can paste them into the manual."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from . import call_tables, graded_tables, own_tables, paper_tables
from .manual import update_manual
from .markdown import DOUBTFUL, Table
from .plots import write_plots
from .results import Results, ResultsError
from .summary import describe_processor, describe_run

# By the name that the manual asks for, if it does.
TABLES = {
    "dsterf": paper_tables.over_dsterf,
    "paper": paper_tables.paper_rows,
    "dlaed0": paper_tables.over_dlaed0,
    "sums": own_tables.sums,
    "exponents": paper_tables.exponents,
    "growth": own_tables.growth,
    "graded": graded_tables.times,
    "huge": own_tables.huge,
    "threads": paper_tables.thread_scaling,
    "workspace": paper_tables.workspace,
    "errors": paper_tables.errors,
    "row-wise": graded_tables.errors,
    "stages": own_tables.stages,
    "shortcuts": own_tables.shortcuts,
    "float": call_tables.single_precision,
    "small": call_tables.small,
    "batches": call_tables.batches,
    "modes": call_tables.modes,
    "rows": call_tables.eigenvector_rows,
    "periodic": call_tables.rings,
    "subsets": call_tables.subsets,
    "vectors": call_tables.eigenvectors,
    "singular": call_tables.singular_values,
    "certificates": call_tables.certificates,
    "quadrature": call_tables.quadrature,
    "lanczos": call_tables.lanczos,
    "others": call_tables.others,
    "gpu": paper_tables.over_cusolver,
}


def with_processor(table: Table, results: Results) -> Table:
    """A table is often quoted alone."""
    return replace(table, note=f"{table.note} Processor: {describe_processor(results)}.".lstrip())


def render_report(results: Results, tables: dict[str, Table], plots: list[Path]) -> str:
    parts = ["# Benchmarks of brdc", describe_run(results)]
    if results.failures:
        parts += ["## Failed cases", "\n".join(f"- {failure}" for failure in results.failures)]
    for table in tables.values():
        parts += [f"## {table.title}", table.render()]
    parts += [f"![{plot.stem} against n]({plot.name})" for plot in plots]
    return "\n\n".join(parts) + "\n"


def write_report(folder: Path, docs: Path | None) -> None:
    results = Results(folder)
    tables = {name: with_processor(table, results) for name, make in TABLES.items() if (table := make(results)).rows}
    plots = write_plots(results, folder)
    report = render_report(results, tables, plots)
    (folder / "report.md").write_text(report, encoding="utf-8")
    print(report, end="")
    if DOUBTFUL in report:
        print(f"brdc: warning: the thread ratios marked {DOUBTFUL} are impossible; measure again", file=sys.stderr)
    if results.failures:
        raise ResultsError("these cases failed:\n" + "\n".join(results.failures))
    if docs:
        update_manual(docs, results, tables, plots)


def main() -> None:
    parser = argparse.ArgumentParser(prog="report", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the JSON files of brdc_benchmarks")
    parser.add_argument("--docs", type=Path, help="the folder of the manual, to paste the tables and plots into")
    arguments = parser.parse_args()
    try:
        write_report(arguments.folder, arguments.docs)
    except ResultsError as error:
        sys.exit(f"brdc: {error}")


if __name__ == "__main__":
    main()
