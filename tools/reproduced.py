"""Writes docs/reproduced.md from the recorded results: `python -m tools.reproduced`."""

from collections.abc import Sequence

from optviz.papers import report
from optviz.papers.registry import PAPERS
from optviz.papers.results import recorded
from optviz.papers.table import Paper, PaperTable
from optviz.papers.verdict import Kind
from tools.reference import table
from tools.serving import ROOT

PATH = ROOT / "docs" / "reproduced.md"
_KINDS: tuple[Kind, ...] = ("agrees", "differs", "impossible", "quoted")


def reproduced() -> str:
    cells = {name: report.entries(p.tables, recorded(name).runs) for name, p in PAPERS.items()}
    counts = [
        [PAPERS[name].title, *(str(report.tally(each)[kind]) for kind in _KINDS), _unjudged(each)]
        for name, each in cells.items()
    ]
    lines = [
        "# What reproduces",
        "",
        "The recorded results, judged by [the rule](papers.md#the-rule). The Papers page and",
        "`optviz reproduce --recorded` give every number. `python -m tools.reproduced` writes",
        "this page.",
        "",
        *table(("Paper", "Agree", "Differ", "Impossible", "Quoted", "No verdict"), counts),
    ]
    for name, paper in PAPERS.items():
        lines += _paper(paper, cells[name])
    return "\n".join(lines)


def _unjudged(cells: Sequence[report.Entry]) -> str:
    return str(sum(e.reading.verdict == "unjudged" and bool(e.reading.printed) for e in cells))


def _paper(paper: Paper, cells: Sequence[report.Entry]) -> list[str]:
    results = recorded(paper.name)
    rows = [
        row
        for each in paper.tables
        for column in each.columns
        if (row := _column(each, column, cells))
    ]
    header = ("Table", "Column", "Agree", "Rows that differ", "Impossible")
    return [
        f"## {paper.title}",
        "",
        f"`{results.command}`. {results.provenance}",
        "",
        *(table(header, rows) if rows else ["Nothing is printed to compare with.", ""]),
    ]


def _column(of: PaperTable, column: str, cells: Sequence[report.Entry]) -> list[str] | None:
    """None for a column with nothing to report."""
    own = [entry for entry in cells if entry.table is of and entry.column == column]

    def named(kind: Kind) -> str:
        rows: dict[str, list[str]] = {}
        for entry in own:
            if entry.reading.verdict == kind:
                measures = rows.setdefault(entry.row.key, [])
                measures += [entry.cell.measure.key] * (len(entry.row.lines) > 1)
        return "; ".join(key + f" ({', '.join(m)})" * bool(m) for key, m in rows.items())

    counts, faults = report.tally(own), [named("differs"), named("impossible")]
    judged = sum(counts[kind] for kind in _KINDS[:3])
    share = f"{counts['agrees']} of {judged}"
    return [of.number, of.column_label(column), share, *faults] if any(faults) else None


if __name__ == "__main__":
    PATH.write_text(reproduced(), encoding="utf-8", newline="\n")
