"""Pastes tables and plots into the manual and the README."""

import re
import shutil
from pathlib import Path

from .markdown import Table
from .results import Results
from .summary import describe_run, headline

PASTED_BLOCK = re.compile(r"(<!-- begin ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def paste(page: Path, blocks: dict[str, str]) -> None:
    """Renews each block between <!-- begin NAME --> and <!-- end --> for which there is a new text."""

    def renew(block: re.Match[str]) -> str:
        return f"{block[1]}\n{blocks[block[2]]}\n\n{block[3]}" if block[2] in blocks else block[0]

    page.write_text(PASTED_BLOCK.sub(renew, page.read_text(encoding="utf-8")), encoding="utf-8")


def update_manual(docs: Path, results: Results, tables: dict[str, Table], plots: list[Path]) -> None:
    """A run that is not the main one has blocks of its own, whose names begin with its kind."""
    results.require_clean_commit()
    kind = results.context.get("kind", "main")
    blocks = {"run": describe_run(results)} | {name: table.render() for name, table in tables.items()}
    if kind == "main":
        if "dsterf" in tables:
            blocks["headline"] = headline(results)
        (docs / "images").mkdir(exist_ok=True)
        for plot in plots:
            shutil.copy(plot, docs / "images")
    else:
        blocks = {f"{kind}-{name}": text for name, text in blocks.items()}
    for page in [*docs.glob("*.md"), *docs.parent.glob("README.md")]:
        paste(page, blocks)
