"""The Papers page's links: a table or a paper's notes, an open row, and its rerun."""

from dataclasses import dataclass
from typing import Literal
from urllib.parse import urlencode

from optviz.core import limits
from optviz.core.names import look_up
from optviz.core.parameters import Parameters, choice, number
from optviz.papers.registry import PAPER_OF, PAPERS, find_table
from optviz.papers.table import Paper, PaperTable, Row
from optviz.studies.plan import Plan, runs_once
from optviz.web.links.query import Values, pairs, read_some, settle

DEFAULTS = {"table": "moa-3"}


class Rerun(Parameters):
    link_prefix = ""

    rerun: Literal["none", "same", "shifted"] = choice("none", "Rerun", help="Of the open row.")
    runs: int | None = number(
        None,
        "Runs",
        valid=(1, limits.SEEDS),
        help="Left empty, as many as the paper made, or fewer where they are costly.",
    )
    seed: int = number(
        1001, "First seed", valid=(0, None), help="The recorded runs have seeds from 1."
    )
    shift: float = number(
        0.2,
        "Shift optimum",
        valid=(0, 1),
        slider=(0, 0.4),
        help="How far a shifted rerun moves the optimum, as a share of the range.",
    )


@dataclass(frozen=True)
class Place:
    paper: Paper
    table: PaperTable | None  # or else the paper's notes are shown
    row: Row | None
    settings: Rerun

    @property
    def shift(self) -> float:
        return self.settings.shift if self.settings.rerun == "shifted" else 0.0

    def plans(self) -> list[Plan]:
        """Of the open row's rerun, an experiment each."""
        assert self.row
        experiments, settings = self.row.experiments, self.settings
        runs = settings.runs
        if runs is None:
            recorded = [experiment.plan() for experiment in experiments]
            random = [p.runs for p in recorded if not runs_once(p.entrants[0], p.cases[0])]
            most = limits.PAGE_STUDY_EVALUATIONS // sum(p.cases[0].budget for p in recorded)
            published = max(cell.paper_runs for cell in self.row.lines[0])
            runs = min(most, max(published, 10), *random) if random else 1
        return [experiment.plan(runs, settings.seed, self.shift) for experiment in experiments]


@dataclass(frozen=True)
class PapersLink:
    typed: Values
    errors: Values
    query: str  # only the good values
    place: Place


def read_papers_link(query: str, last_good: str = "") -> PapersLink:
    typed = pairs(query)
    place, good, errors = settle(typed, pairs(last_good), {}, read_place)
    return PapersLink(typed, errors, urlencode(sorted(good.items())), place)


def read_place(values: Values) -> Place:
    settings = read_some(Rerun, {k: v for k, v in values.items() if v or k != "runs"})
    if "paper" in values and "table" not in values:
        return Place(look_up(values["paper"], PAPERS, "paper", "paper"), None, None, settings)
    table = find_table((DEFAULTS | values)["table"])
    row = table.find_row(values["row"]) if "row" in values else None
    return Place(PAPER_OF[table.name], table, row, settings)
