"""Tests of the report, on made-up results. Run from scripts/: python -m unittest report.test_report"""

import contextlib
import io
import json
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import Any

from . import call_tables, graded_tables, own_tables, paper_tables
from .__main__ import write_report
from .manual import paste
from .markdown import duration, memory
from .results import Results, ResultsError, Time, growth_exponent

# A few cases in the format of version 0.1.
OLD_RUN = Path(__file__).with_name("test_results_0.1.json")


def entry(name: str, seconds: float, **extras: object) -> dict[str, Any]:
    times = {"run_type": "iteration", "real_time": 1000 * seconds, "time_unit": "ms"}
    return {"name": f"{name}/iterations:1/manual_time", **times, **extras}


class ReportTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def results(self, *entries: dict[str, Any], name: str = "run", **context: str) -> Results:
        """Adds a file to the folder, and reads them all."""
        run = {"context": json.loads(OLD_RUN.read_text())["context"] | context, "benchmarks": entries}
        (self.folder / f"{name}.json").write_text(json.dumps(run))
        return Results(self.folder)

    def report(self, docs: Path | None = None) -> str:
        with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.redirect_stderr(text):
            write_report(self.folder, docs)
        return text.getvalue()

    def test_the_quickest_round_counts(self) -> None:
        for name, seconds in (("a", 3), ("b", 1), ("c", 2)):
            results = self.results(entry("solve/brdc/goe/101", seconds), name=name)
        self.assertEqual([case.seconds for case in results.cases], [1])

    def test_an_impossible_thread_ratio_is_flagged(self) -> None:
        self.results(entry("solve/dsterf/goe/101", 10), entry("solve/brdc/goe/101", 2.54))
        self.results(entry("solve/brdc/goe/101", 1), name="two", threads="2")
        self.assertRegex(self.report(), "(?s)10.0×‡.*‡ The threads gain more.*warning")
        self.results(entry("solve/brdc/goe/101", 1.3), name="two", threads="2")
        self.assertNotIn("‡", self.report())

    def test_only_one_clean_commit_updates_the_manual(self) -> None:
        docs = self.folder / "docs"
        docs.mkdir()
        pages = {docs / "performance.md": "dsterf", self.folder / "README.md": "headline"}
        for page, block in pages.items():
            page.write_text(f"<!-- begin {block} -->\nstale\n<!-- end -->\n")
        for commits in (["abc-dirty"] * 2, ["unknown"] * 2, ["abc", "def"]):
            self.results(entry("solve/dsterf/goe/101", 10), commit=commits[0])
            self.results(entry("solve/brdc/goe/101", 2), name="ours", commit=commits[1])
            with self.assertRaisesRegex(ResultsError, f"one clean commit.*{commits[1]}"):
                self.report(docs)
            self.assertTrue(all("stale" in page.read_text() for page in pages))
        self.results(entry("solve/brdc/goe/101", 2), name="ours", commit="abc")
        self.report(docs)
        self.assertTrue(all("5.00×" in page.read_text() for page in pages))

    def test_results_of_the_first_release_open_whole(self) -> None:
        shutil.copy(OLD_RUN, self.folder)
        self.assertEqual(len(Results(self.folder).cases), len(json.loads(OLD_RUN.read_text())["benchmarks"]))
        report = self.report()
        for figure in ("51.9 s", "154×", "products 1.933", "error_in_eps 1.441", "times_dstebz 8.513", "checked 400"):
            self.assertIn(figure, report)

    def test_a_lanczos_step_is_given_in_products(self) -> None:
        results = self.results(
            entry("lanczos/product/float/400", 0.01), entry("lanczos/ends/float/400", 3, steps=100.0)
        )
        self.assertEqual(call_tables.lanczos(results).rows[0][-3:], ["100", "3.00 s", "3.00"])

    def test_only_extrapolated_figures_are_marked(self) -> None:
        results = self.results(
            entry("solve/dsterf/uniform/4096", 1),
            entry("solve/dsterf/uniform/16384", 16),
            entry("solve/brdc/uniform/16384", 0.5),
            entry("solve/brdc/uniform/65536", 2),
        )
        table = paper_tables.paper_rows(results)
        self.assertEqual([row[2:4] for row in table.rows], [["16.0 s", "32.0×"], ["256 s†", "128×†"]])
        self.assertIn("† Extrapolated", table.render())

    def test_row_wise_errors_stand_under_their_solvers(self) -> None:
        results = self.results(
            entry("row_wise/brdc/morse/1000", 1, error=1.5, lowest=2.25, true_lowest=2.25),
            entry("row_wise/dsterf/morse/1000", 1, error=17.0, lowest=2.25, true_lowest=2.25),
            entry("row_wise/dstedc/morse/1000", 1, error=3.2e14, lowest=0.75, true_lowest=2.25),
        )
        expected = ["Morse potential", "1,000", "2.25", "1.5", "17", "3.2e+14", "0.75"]
        self.assertEqual(graded_tables.errors(results).rows, [expected])

    def test_shortcuts_are_ranked_by_gain(self) -> None:
        results = self.results(
            entry("shortcuts/all/goe/301", 2, matrices=1.0),
            entry("shortcuts/prefetch/goe/301", 3, matrices=1.0),
            entry("shortcuts/all/goe/30", 1, matrices=40.0),
            entry("shortcuts/estimates/goe/30", 2, matrices=40.0),
        )
        expected = [
            ["`estimates`", "goe, n = 30, a batch of 40", "1.00 s", "2.00 s", "2.00×"],
            ["`prefetch`", "goe, n = 301", "2.00 s", "3.00 s", "1.50×"],
        ]
        self.assertEqual(own_tables.shortcuts(results).rows, expected)

    def test_close_orders_give_no_exponent(self) -> None:
        self.assertIsNone(growth_exponent({16_001: 5.0, 16_384: 6.0}))

    def test_failed_case_gives_no_figure(self) -> None:
        results = self.results(entry("solve/brdc/goe/101", 0, error_occurred=True, error_message="wrong result"))
        self.assertEqual(results.cases, [])
        self.assertIn("wrong result", results.failures[0])

    def test_cut_off_file_is_named(self) -> None:
        (self.folder / "killed.json").write_text('{"context": {')
        with self.assertRaisesRegex(ResultsError, "killed.json"):
            Results(self.folder)

    def test_gpu_table_pairs_time_and_memory(self) -> None:
        results = self.results(
            entry("gpu/brdc/goe/49152", 1, workspace_bytes=2.0**20),
            entry("gpu/direct/goe/49152", 2),
            entry("gpu/cusolver/goe/49152", 4, workspace_bytes=2.0**30),
        )
        expected = ["goe", "49,152", "4.00 s", "1.00 GiB", "1.00 s", "1.00 MiB", "4.00×", "2.00×", "2.60×"]
        self.assertEqual(paper_tables.over_cusolver(results).rows, [expected])

    def test_gpu_table_needs_no_cusolver(self) -> None:
        results = self.results(entry("gpu/brdc/goe/301", 1, workspace_bytes=2.0**20))
        self.assertIn("| goe | 301 | 1.00 s | 1.00 MiB |", paper_tables.over_cusolver(results).render())

    def test_units(self) -> None:
        self.assertEqual(duration(Time(0.009996)), "10.0 ms")
        self.assertEqual(memory(156 * 65_536), "9.75 MiB")

    def test_paste_keeps_what_has_no_new_text(self) -> None:
        page = self.folder / "page.md"
        rest = "<!-- end -->\nprose\n<!-- begin b -->\nkept\n<!-- end -->\n"
        page.write_text("<!-- begin a -->\nold\n" + rest)
        paste(page, {"a": "new"})
        self.assertEqual(page.read_text(), "<!-- begin a -->\n\nnew\n\n" + rest)
