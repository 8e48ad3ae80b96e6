"""Ao and Chi's Tables 5–11."""

from collections.abc import Sequence
from functools import partial

from optviz.algorithms import citations
from optviz.papers.experiment import Experiment
from optviz.papers.table import Measure, Paper, PaperTable, final_values
from optviz.problems.suites import SUITES

_PRESETS = {"GNO2DE": "paper", "GNODE": "gnode", "GNO2DE-A": "a", "GNO2DE-B": "b"}
_BUDGETS = {  # Tables 2–4; any other function has the preset's
    "ao-chi": {"f5": 1_000_000, "f8": 300_000},
    "ao-chi-100d": {"f5": 5_000_000, "f8": 3_000_000},
}
_SPREAD = (
    final_values("median", "median", "min", "max"),
    final_values("mean ± std", "mean", "std"),
)
_WITH_BEST = [final_values("mean ± std", "mean", "std", "min")]
_WITH_BUDGET = [final_values("mean ± std", "mean", "std", "after")]

_PROTOCOL = "100 members, F = 0.5 and 100,000 evaluations"
_LONGER = f"{_PROTOCOL}; f5 has F = 0.6 and ten times as many, and f8 three times."
_MISPRINTED = f"{_PROTOCOL}. f19 and f20 have the paper's own, misprinted coefficients."
_QUOTED = (
    "Mean ± std, after so many evaluations. Only GNO2DE was run by the authors; opt-IA is quoted "
    "with two mutation rules."
)


def _experiment(suite: str, function: str, column: str) -> Experiment | None:
    if column not in _PRESETS:
        return None
    budget, preset = _BUDGETS[suite].get(function), _PRESETS[column]
    return Experiment(
        f"{suite}-{function}-{column.lower()}",
        f"gno2de:{preset}" + ":scale=0.6" * (function == "f5"),
        SUITES[suite][int(function[1:]) - 1],
        runs=30 if suite == "ao-chi" else 15,  # far fewer could not fault a median
        budget=budget,
    )


def _table(
    number: int, title: str, note: str, measures: Sequence[Measure], suite: str = "ao-chi"
) -> PaperTable:
    return PaperTable(
        f"ao-chi-{number}",
        str(number),
        title,
        note,
        measures=lambda _: measures,
        experiment=partial(_experiment, suite),
        row_label=lambda f: f"{f} {SUITES[suite][int(f[1:]) - 1].title}",
    )


PAPER = Paper(
    "ao-chi",
    "Ao and Chi: GNO2DE",
    citations.AO_CHI,
    (
        _table(5, "With and without opposite points, f1–f13", _LONGER, _SPREAD),
        _table(6, "With and without opposite points, f14–f23", _MISPRINTED, _SPREAD),
        _table(7, "Both mutations or one, f1–f13", _LONGER, _WITH_BEST),
        _table(8, "Both mutations or one, f14–f23", _MISPRINTED, _WITH_BEST),
        _table(9, "Against published results, f1–f13", _QUOTED, _WITH_BUDGET),
        _table(10, "Against published results, f14–f23", _QUOTED, _WITH_BUDGET),
        _table(
            11,
            "In 100 dimensions",
            "500,000 evaluations; f5 has F = 0.6 and ten times as many, and f8 six times.",
            _SPREAD,
            "ao-chi-100d",
        ),
    ),
)
