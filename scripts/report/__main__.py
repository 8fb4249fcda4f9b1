"""Writes report.md and its plots into a folder of results, and can paste them into the manual."""

import argparse
import re
import shutil
import sys
from pathlib import Path

from . import own_tables, paper_tables
from .markdown import Table
from .plots import write_plots
from .results import Results, ResultsError

# By the name that the manual asks for.
TABLES = {
    "dsterf": paper_tables.over_dsterf,
    "paper": paper_tables.paper_rows,
    "dense": own_tables.reduced_dense,
    "dlaed0": paper_tables.over_dlaed0,
    "sums": own_tables.sums,
    "exponents": paper_tables.exponents,
    "growth": own_tables.growth,
    "huge": own_tables.huge,
    "threads": paper_tables.thread_scaling,
    "workspace": paper_tables.workspace,
    "errors": paper_tables.errors,
    "stages": own_tables.stages,
    "float": own_tables.single_precision,
    "small": own_tables.small,
    "batches": own_tables.batches,
    "rows": own_tables.eigenvector_rows,
    "others": own_tables.others,
    "gpu": paper_tables.over_cusolver,
}
PASTED_BLOCK = re.compile(r"(<!-- begin ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def describe_run(results: Results) -> str:
    context = results.context
    version = int(context["kokkos"])
    hardware = f"{context['processor']} ({context['num_cpus']} CPUs)"
    if "device" in context:
        hardware += f", {context['device']}"
    return (
        f"Measured by `{context.get('command', 'brdc_benchmarks')}` at commit {context['commit']} on {hardware}: "
        f"compiler {context['compiler']}, Kokkos {version // 10000}.{version // 100 % 100}.{version % 100} "
        f"with {context['back_end']}, LAPACK from `{context['lapack']}`."
    )


def render_report(results: Results, tables: dict[str, Table], plots: list[Path]) -> str:
    parts = ["# Benchmarks of brdc", describe_run(results)]
    if results.failures:
        parts += ["## Failed cases", "\n".join(f"- {failure}" for failure in results.failures)]
    for table in tables.values():
        parts += [f"## {table.title}", table.render()]
    parts += [f"![{plot.stem} against n]({plot.name})" for plot in plots]
    return "\n\n".join(parts) + "\n"


def paste(page: Path, blocks: dict[str, str]) -> None:
    """Renews each block between <!-- begin NAME --> and <!-- end --> for which there is a new text."""

    def renew(block: re.Match[str]) -> str:
        return f"{block[1]}\n{blocks[block[2]]}\n\n{block[3]}" if block[2] in blocks else block[0]

    page.write_text(PASTED_BLOCK.sub(renew, page.read_text(encoding="utf-8")), encoding="utf-8")


def update_docs(docs: Path, results: Results, tables: dict[str, Table], plots: list[Path]) -> None:
    """A run that is not the main one has blocks of its own, whose names begin with its kind."""
    kind = results.context.get("kind", "main")
    prefix = "" if kind == "main" else f"{kind}-"
    blocks = {"run": describe_run(results)} | {name: table.render() for name, table in tables.items()}
    for page in docs.glob("performance*.md"):
        paste(page, {prefix + name: text for name, text in blocks.items()})
    if kind == "main":
        (docs / "images").mkdir(exist_ok=True)
        for plot in plots:
            shutil.copy(plot, docs / "images")


def main() -> None:
    parser = argparse.ArgumentParser(prog="report", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the JSON files of brdc_benchmarks")
    parser.add_argument("--docs", type=Path, help="the folder of performance.md, to paste the tables and plots into")
    arguments = parser.parse_args()
    try:
        results = Results(arguments.folder)
    except ResultsError as error:
        sys.exit(f"brdc: {error}")
    tables = {name: table for name, make in TABLES.items() if (table := make(results)).rows}
    plots = write_plots(results, arguments.folder)
    report = render_report(results, tables, plots)
    (arguments.folder / "report.md").write_text(report, encoding="utf-8")
    print(report, end="")
    if results.failures:
        sys.exit("brdc: these cases failed:\n" + "\n".join(results.failures))
    if arguments.docs:
        update_docs(arguments.docs, results, tables, plots)


if __name__ == "__main__":
    main()
