"""A table's cells with our results and their verdicts, for pages, terminals and files."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from optviz.core.text import count, listing, num
from optviz.papers.experiment import Runs
from optviz.papers.registry import PAPER_OF
from optviz.papers.table import Cell, PaperTable, Row
from optviz.papers.verdict import WORDS, Kind, estimate, judge
from optviz.problems.benchmarks import sis2005
from optviz.reports.table import Table

_JUDGED: dict[Kind, str] = {
    "agrees": "agree",
    "differs": "differ",
    "impossible": "are impossible as printed",
}
_MOST_DIGITS = 13


@dataclass(frozen=True)
class Reading:
    """One cell. Each text is the judged number, and its `more` whatever is printed with it."""

    printed: str
    printed_more: str
    ours: str
    ours_more: str
    value: float | None
    runs: str  # how many, and anything else that limits them
    lost: bool
    verdict: Kind
    why: str


def read_cell(cell: Cell, results: Mapping[str, Runs]) -> Reading:
    runs = results.get(cell.experiment.name) if cell.experiment else None
    verdict, measure = judge(cell, runs), cell.measure
    keys = (measure.key, *measure.beside)
    printed = {key: _as_printed(number.text) for key in keys if (number := cell.printed(key))}
    ours = _our_numbers(cell, runs) if runs else {}
    texts = {key: _like_the_paper(cell, key, value) for key, value in ours.items()}
    return Reading(
        *_in_words(printed, measure.key),
        *_in_words(texts, measure.key),
        value=ours.get(measure.key),
        runs=_count(cell, runs) if runs else "",
        lost=cell.lost,
        verdict=verdict.kind,
        why=verdict.why,
    )


def read_row(row: Row, results: Mapping[str, Runs]) -> list[list[Reading]]:
    return [[read_cell(cell, results) for cell in line] for line in row.lines]


@dataclass(frozen=True)
class Entry:
    table: PaperTable
    row: Row
    column: str
    cell: Cell
    reading: Reading


def entries(tables: Sequence[PaperTable], results: Mapping[str, Runs]) -> list[Entry]:
    """Every cell that has a number, the paper's or ours."""

    def every() -> Iterator[Entry]:
        for table in tables:
            for row in table.rows:
                for line in row.lines:
                    for column, cell in zip(table.columns, line, strict=True):
                        yield Entry(table, row, column, cell, read_cell(cell, results))

    return [entry for entry in every() if entry.reading.printed or entry.reading.ours]


def tally(cells: Sequence[Entry]) -> Counter[Kind]:
    return Counter(entry.reading.verdict for entry in cells)


def summary(counts: Counter[Kind]) -> str:
    judged = sum(counts[kind] for kind in _JUDGED)
    if not judged:
        return "No cell here can be held against a printed number."
    parts = [f"{counts[kind]:,} {verb}" for kind, verb in _JUDGED.items() if counts[kind]]
    text = f"Of {count(judged, 'cell')} that can be judged, {listing(parts)}."
    return re.sub(r" 1 (agree|differ)\b", r" 1 \1s", text).replace(" 1 are ", " 1 is ")


def heading(table: PaperTable) -> str:
    return f"Table {table.number}. {table.title}" if table.number else table.title


def as_table(table: PaperTable, cells: Sequence[Entry]) -> Table:
    rows = [
        [
            entry.row.label,
            table.column_label(entry.column),
            entry.cell.measure.label,
            WORDS[r.verdict] * (r.verdict != "unjudged"),
            f"{r.printed} {r.printed_more}".strip(),
            f"{r.ours} {r.ours_more}".strip(),
            r.runs,
        ]
        for entry in cells
        if entry.table is table
        for r in [entry.reading]
    ]
    title = f"{PAPER_OF[table.name].title}. {heading(table)}"
    header = ["Row", "Column", "Measure", "Verdict", "Printed", "Ours", "Runs"]
    return Table(table.name, title, header, rows, table.note, words=4)


def as_row(entry: Entry, results: Mapping[str, Runs]) -> dict[str, Any]:
    """For cells.csv."""
    cell, reading, printed = entry.cell, entry.reading, entry.cell.printed()
    name = cell.experiment.name if cell.experiment else ""
    return {
        "table": entry.table.name,
        "row": entry.row.key,
        "column": entry.column,
        "measure": cell.measure.label,
        "printed": printed and printed.value,
        "ours": reading.value,
        "runs": len(results.get(name, ())),
        "verdict": WORDS[reading.verdict],
        "why": reading.why,
        "experiment": name,
    }


def _our_numbers(cell: Cell, runs: Runs) -> dict[str, float]:
    assert cell.experiment
    values = cell.measure.values(runs, cell.experiment)
    if not len(values):
        return {}
    with np.errstate(all="ignore"):  # a run that failed makes the spread undefined
        numbers = {cell.measure.key: estimate(cell, values)}
        beside = (
            {"std": values.std(ddof=1), "min": values.min(), "max": values.max()}
            if values[1:].size
            else {}
        )
    return numbers | {key: float(beside[key]) for key in cell.measure.beside if key in beside}


def _like_the_paper(cell: Cell, key: str, value: float) -> str:
    """With the paper's digits where they tell a value from the minimum, and otherwise a few."""
    assert cell.experiment
    measure, printed = cell.measure, cell.printed(key)
    if measure.statistic == "share":
        return num(round(value, 2))
    if "evaluations" in key:
        return f"{value:.0f}"
    if not measure.of_function or key == "std":
        return num(value)
    digits = (printed.digits if printed else 6) if cell.experiment.f_min else 0
    return num(value, min(max(4, digits), _MOST_DIGITS))


def _as_printed(text: str) -> str:
    return text.replace("-", "−")


def _in_words(numbers: Mapping[str, str], key: str) -> tuple[str, str]:
    if key not in numbers:
        return "", ""
    more = [f"± {numbers['std']}"] if "std" in numbers else []
    more += [f"{name} {numbers[name]}" for name in ("min", "max") if name in numbers]
    more += [f"after {int(numbers['after']):,}"] if "after" in numbers else []
    return numbers[key], ", ".join(more)


def _count(cell: Cell, runs: Runs) -> str:
    if cell.measure.of_successes and runs.feasible is not None:
        return f"{runs.feasible.sum()} feasible"
    fewer = f"{count(len(runs), 'run')}, not {cell.paper_runs}" * (len(runs) < cell.paper_runs)
    stand_in = ", stand-in" * (runs.function in sis2005.OFFICIAL_TWINS)
    return (fewer or count(len(runs), "run")) + stand_in
