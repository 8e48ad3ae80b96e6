"""The MOA paper's Tables 3–5, on functions, and 7 and 8, on maps."""

from dataclasses import replace
from functools import partial

import numpy as np

from optviz.algorithms import citations
from optviz.core.arrays import Floats
from optviz.core.text import num
from optviz.papers.experiment import Experiment, Journey, Runs
from optviz.papers.table import Cell, Measure, Paper, PaperTable, final_values
from optviz.problems.suites import SUITES
from optviz.studies.cases import PATH_BUDGET

_METHODS = {
    "MOA": "moa:paper",
    "GA": "ga:paper",
    "PSO-w": "pso:pso-w",
    "FA": "firefly:paper",
    "CLPSO": "clpso:paper",
    "DMS-PSO-HS": "dms-pso-hs:paper",
}
_THRESHOLDS = (0.01, -175, -5, -0.5, -950, 0.1, 10, 58, 126, 260, 18, 480)  # Table 4's fₜ
_MEAN = final_values("mean", "mean")
_PROTOCOL = "F1–F6 have a population of 14 and 14,000 evaluations; F7–F12 have 65 and 29,250."


def _experiment(function: str, column: str) -> Experiment | None:
    if column not in _METHODS:
        return None
    number = int(function[1:])
    # In 2-D a mean turns on rare failures, and 30 runs that hold none show no spread to judge by.
    runs = 200 if number <= 6 else 30 if number < 18 else 10
    name = f"moa-f{number}-{column.lower()}"
    return Experiment(name, _METHODS[column], SUITES["moa"][number - 1], runs)


def _reached(function: str) -> list[Measure]:
    threshold = _THRESHOLDS[int(function[1:]) - 1]
    label = f"f ≤ {num(threshold)}"
    return [
        Measure(label, "share", "share", lambda runs, _: np.where(runs.best <= threshold, 1.0, 0))
    ]


def _function(function: str) -> str:
    # Each cell says whether it was run with a stand-in.
    title = (
        SUITES["moa"][int(function[1:]) - 1].title.replace(" (stand-in)", "").removesuffix(", 30-D")
    )
    return f"{function} {title}"


def _split(cell: Cell) -> tuple[float, float]:
    """What Table 4 says of the same runs."""
    return next(
        (threshold, float(other.numbers["share"]))
        for threshold, row in zip(_THRESHOLDS, _RATES.rows, strict=True)
        for other in row.lines[0]
        if other.experiment == cell.experiment
    )


# Table 6. Every task starts at the same cell.
_GOALS = {
    ("den520d", "35f8ca60fc7fcdf2ebc1edc4"): [
        (70, 60),
        (165, 35),
        (240, 30),
        (230, 110),
        (230, 210),
        (140, 220),
    ],
    ("den400d", "217d82344c8a99a9d67cd870"): [
        (110, 40),
        (170, 30),
        (245, 20),
        (240, 120),
        (210, 200),
        (150, 215),
    ],
}
JOURNEYS = [Journey(*map, (25, 160), goal) for map, goals in _GOALS.items() for goal in goals]
_PATH_PROTOCOL = (
    "A population of 65 and 3,250 evaluations. The paper gives no number of control points; we "
    "use five."
)


def _journey(task: str, column: str) -> Experiment:
    name = f"moa-{task}-{column}".lower()
    return Experiment(name, _METHODS[column], JOURNEYS[int(task[1:]) - 1], 100, PATH_BUDGET)


def _task(task: str) -> str:
    journey = JOURNEYS[int(task[1:]) - 1]
    return f"{task} {journey.map}, to {journey.goal}"


def _feasible(runs: Runs, _: Experiment) -> Floats:
    return np.asarray(runs.feasible, dtype=float)


def _printed_rate(cell: Cell) -> float:
    cells = (other for row in _FEASIBLE.rows for other in row.lines[0])
    return next(float(o.numbers["rate"]) for o in cells if o.experiment == cell.experiment)


_LENGTH = Measure(
    "mean length",
    "mean",
    "mean",
    lambda runs, _: runs.best[runs.feasible],
    of_function=True,
    of_successes=True,
    printed_success=_printed_rate,
)
_path_table = partial(PaperTable, note=_PATH_PROTOCOL, experiment=_journey, row_label=_task)
_FEASIBLE = _path_table(
    "moa-8",
    "8",
    "Paths: the percentage of feasible runs",
    measures=lambda _: [Measure("% feasible", "rate", "percentage", _feasible)],
)
_table = partial(PaperTable, experiment=_experiment, row_label=_function)
_RATES = _table("moa-4", "4", "The share of runs that reach a threshold", _PROTOCOL, _reached)

PAPER = Paper(
    "moa",
    "Li et al.: MOA",
    citations.LI_ET_AL,
    (
        _table(
            "moa-3",
            "3",
            "Mean final value, in 2 and 10 dimensions",
            _PROTOCOL,
            lambda _: [replace(_MEAN, split=_split)],
        ),
        _RATES,
        _table(
            "moa-5",
            "5",
            "Mean final value, in 30 dimensions",
            "A population of 119 and 150,000 evaluations. Only MOA was run by the authors.",
            lambda _: [_MEAN],
        ),
        _path_table(
            "moa-7", "7", "Paths: mean length over feasible runs", measures=lambda _: [_LENGTH]
        ),
        _FEASIBLE,
    ),
)
