"""A paper's table: what it prints in each cell, and which of our runs belong beside that."""

import csv
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal

from optviz.core.arrays import Floats
from optviz.core.errors import InputError
from optviz.core.names import look_up
from optviz.papers.experiment import Experiment, Runs

LOST = "?"  # in printed/*.csv, a number that the scan of the paper has damaged

_HERE = Path(__file__).parent

Numbers = Mapping[str, str]  # what is printed for one method on one function, by name


@dataclass(frozen=True)
class Printed:
    text: str

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def rounding(self) -> float:
        """A whole unit of the last digit, as some papers cut digits off. A bare 0 is exact."""
        return 0.0 if self.text == "0" else 10.0 ** int(Decimal(self.text).as_tuple().exponent)

    @property
    def digits(self) -> int:
        return len(Decimal(self.text).as_tuple().digits)


@dataclass(frozen=True)
class Measure:
    """How a cell's number comes from runs: a statistic of one value a run."""

    label: str
    key: str  # of the number that is judged
    statistic: Literal["mean", "median", "percentage", "share"]
    values: Callable[[Runs, Experiment], Floats]
    beside: tuple[str, ...] = ()  # the numbers that are shown with it: std, min, max, after
    of_function: bool = False  # whether the values are the function's own
    of_successes: bool = False
    printed_success: Callable[["Cell"], float] = lambda cell: float(cell.numbers["success"])  # %
    # A threshold and the share of the paper's runs below it, where it prints them.
    split: Callable[["Cell"], tuple[float, float]] | None = None


def final_values(label: str, statistic: Literal["mean", "median"], *beside: str) -> Measure:
    return Measure(label, statistic, statistic, lambda runs, _: runs.best, beside, of_function=True)


@dataclass(frozen=True)
class Cell:
    measure: Measure
    numbers: Numbers
    experiment: Experiment | None  # None where the paper only quotes another
    paper_runs: int

    def printed(self, key: str | None = None) -> Printed | None:
        text = self.numbers.get(key or self.measure.key, "")
        return Printed(text) if text not in ("", LOST) else None

    @property
    def lost(self) -> bool:
        return self.numbers.get(self.measure.key) == LOST


@dataclass(frozen=True)
class Row:
    key: str
    label: str
    lines: Sequence[Sequence[Cell]]  # for each measure, a cell a column

    @property
    def experiments(self) -> list[Experiment]:
        return [cell.experiment for cell in self.lines[0] if cell.experiment]


@dataclass(frozen=True)
class PaperTable:
    """The callables take the keys of a row and a column, as printed/NAME.csv has them."""

    name: str
    number: str
    title: str
    note: str
    measures: Callable[[str], Sequence[Measure]]
    experiment: Callable[[str, str], Experiment | None]
    row_label: Callable[[str], str]
    column_label: Callable[[str], str] = str
    paper_runs: Callable[[str], int] = lambda column: 30
    unprinted: Mapping[str, Mapping[str, Numbers]] | None = None  # its grid, if it has no file

    @cached_property
    def columns(self) -> list[str]:
        return list(next(iter(self._grid.values()), ()))

    @cached_property
    def rows(self) -> list[Row]:
        return [self._row(key, columns) for key, columns in self._grid.items()]

    def find_row(self, key: str) -> Row:
        rows = {row.key: row for row in self.rows}
        if not rows:
            raise InputError(f"{self.name} has no rows.", "row")
        with suppress(ValueError, KeyError):
            return rows[f"{float(key):.2f}"]  # as the values of a coefficient are printed
        return look_up(key, rows, "row", "row")

    def _row(self, key: str, columns: Mapping[str, Numbers]) -> Row:
        sources = [(n, self.experiment(key, c), self.paper_runs(c)) for c, n in columns.items()]
        lines = [[Cell(measure, *source) for source in sources] for measure in self.measures(key)]
        shown = [line for line in lines if any(c.numbers.get(c.measure.key) for c in line)]
        return Row(key, self.row_label(key), shown or lines)

    @cached_property
    def _grid(self) -> Mapping[str, Mapping[str, Numbers]]:
        """A file has a line a cell, or where each cell is one number, the table's own shape."""
        if self.unprinted is not None:
            return self.unprinted
        grid: dict[str, dict[str, Numbers]] = {}
        text = (_HERE / "printed" / f"{self.name}.csv").read_text("utf-8")
        for line in csv.DictReader(text.splitlines()):
            row = line.pop("row")
            if "column" in line:
                grid.setdefault(row, {})[line.pop("column")] = line
            else:
                (measure,) = self.measures(row)
                grid[row] = {column: {measure.key: number} for column, number in line.items()}
        return grid


@dataclass(frozen=True)
class Paper:
    name: str
    title: str
    citation: str
    tables: Sequence[PaperTable]

    @property
    def notes(self) -> str:
        """Its summary, errata and readings, in Markdown. The manual links to the same file."""
        return (_HERE / "notes" / f"{self.name}.md").read_text("utf-8")
