"""Tests of the report, on made-up results. Run from scripts/: python -m unittest report.test_report"""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

from . import paper_tables
from .__main__ import paste
from .markdown import duration, memory
from .results import Results, ResultsError, Time, growth_exponent


def entry(name: str, seconds: float, **extras: object) -> dict[str, Any]:
    times = {"run_type": "iteration", "real_time": 1000 * seconds, "time_unit": "ms"}
    return {"name": f"{name}/iterations:1/manual_time", **times, **extras}


class ReportTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def results(self, *entries: dict[str, Any]) -> Results:
        (self.folder / "run.json").write_text(json.dumps({"context": {"threads": "1"}, "benchmarks": entries}))
        return Results(self.folder)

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

    def test_units(self) -> None:
        self.assertEqual(duration(Time(0.009996)), "10.0 ms")
        self.assertEqual(memory(156 * 65_536), "9.75 MiB")

    def test_paste_keeps_what_has_no_new_text(self) -> None:
        page = self.folder / "page.md"
        rest = "<!-- end -->\nprose\n<!-- begin b -->\nkept\n<!-- end -->\n"
        page.write_text("<!-- begin a -->\nold\n" + rest)
        paste(page, {"a": "new"})
        self.assertEqual(page.read_text(), "<!-- begin a -->\n\nnew\n\n" + rest)
