"""The one rule by which a printed number is held against our runs."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy

from optviz.core.arrays import Floats
from optviz.core.text import num
from optviz.papers.experiment import Runs
from optviz.papers.table import Cell, Printed
from optviz.problems.benchmarks import sis2005
from optviz.studies.statistics import middle, rate_test

LEVEL = 0.0027  # three standard errors
ARITHMETIC = 1e-12  # as a share of f*, or of 1
RULE = (
    "A printed number is impossible if no runs at all could give it. Otherwise it agrees, unless "
    "it is further from ours than one unit of its last digit (at least 1e−12) and the sampling "
    "noise of both can explain, at the 0.27% level of three standard errors. The test is Welch's "
    "for a mean, by rank for a median, and Fisher's for a rate. The fewer the runs, the less "
    "“agrees” says; where they cannot tell, or their noise hides a tenfold gap in error, there is "
    "no verdict."
)

Kind = Literal["agrees", "differs", "impossible", "quoted", "unjudged"]
WORDS: dict[Kind, str] = {
    "agrees": "agrees",
    "differs": "differs",
    "impossible": "impossible as printed",
    "quoted": "quoted",
    "unjudged": "no verdict",
}
_FEWEST_RUNS = 10
_NEAR = 10  # the largest ratio of two mean errors that can be said to agree


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    why: str


def estimate(cell: Cell, values: Floats) -> float:
    statistic = cell.measure.statistic
    if statistic == "median":
        return float(values[middle(values)])  # as Ao and Chi: the 15th of 30
    return float(values.mean()) * (100 if statistic == "percentage" else 1)


def judge(cell: Cell, runs: Runs | None) -> Verdict:
    printed = cell.printed()
    if printed is None:
        lost = "The number is lost in the scan of the paper."
        return Verdict("unjudged", lost if cell.lost else "The paper prints no number here.")
    if cell.experiment is None:
        return Verdict("quoted", "The paper took this from another, and we do not run it.")
    if why := _impossibility(cell, printed):
        return Verdict("impossible", why)
    if not runs:
        return Verdict("unjudged", "It has not been run yet.")
    if runs.shift or runs.function in sis2005.OFFICIAL_TWINS:
        other = "the optimum shifted" if runs.shift else "a stand-in for the function"
        return Verdict("unjudged", f"With {other}, this is not the paper's problem.")
    if failed := int(np.isinf(runs.best).sum()):
        return Verdict("unjudged", f"{failed:,} of our runs failed.")

    values = cell.measure.values(runs, cell.experiment)
    certain = cell.paper_runs == 1 and not cell.experiment.noisy
    if len(values) < 2 - certain:
        which = "successes" if cell.measure.of_successes else "runs"
        return Verdict("unjudged", f"We have too few {which} to tell the noise.")
    if cell.measure.statistic in ("percentage", "share"):
        return _judge_rate(cell, printed, values)
    if cell.measure.statistic == "median":
        return _judge_median(cell, printed, values)
    return _judge_mean(cell, printed, values, certain)


def _judge_mean(cell: Cell, printed: Printed, values: Floats, certain: bool) -> Verdict:
    gap, slack, std = abs(values.mean() - printed.value), _slack(cell, printed), cell.printed("std")
    if gap > slack and not (certain or std) and len(values) < _FEWEST_RUNS:
        return Verdict("unjudged", "The paper prints no spread, and ours rests on too few runs.")
    allowed = slack + (0 if certain else _noise(cell, values, std.value if std else None))
    least = _least_spread(cell, printed)
    if least and allowed < gap <= slack + _noise(cell, values, least):
        return Verdict("unjudged", "The paper's own mix of outcomes could make this whole gap.")
    why = f"They are {num(gap, 2)} apart; rounding and noise allow {num(allowed, 2)}."
    if gap <= allowed and _far_apart(cell, printed, values):
        return Verdict("unjudged", f"{why} But that noise hides a factor of over {_NEAR} in error.")
    return Verdict("agrees" if gap <= allowed else "differs", why)


def _far_apart(cell: Cell, printed: Printed, values: Floats) -> bool:
    """One poor run widens the allowance as much as it moves the mean, so any number would agree."""
    assert cell.experiment
    if not cell.measure.of_function:
        return False
    low, high = sorted(abs(mean - cell.experiment.f_min) for mean in (printed.value, values.mean()))
    return bool(high > _NEAR * (low + _slack(cell, printed)))


def _judge_rate(cell: Cell, printed: Printed, successes: Floats) -> Verdict:
    whole = 100 if cell.measure.statistic == "percentage" else 1
    theirs, ours = round(printed.value / whole * cell.paper_runs), int(successes.sum())
    p = rate_test(np.arange(cell.paper_runs) < theirs, successes > 0)
    why = f"{theirs} of {cell.paper_runs} against our {ours} of {len(successes)}: p = {num(p, 2)}."
    if p >= LEVEL and len(successes) < _FEWEST_RUNS:
        return Verdict("unjudged", f"{why} So few runs would agree with most rates.")
    return Verdict("agrees" if p >= LEVEL else "differs", why)


def _judge_median(cell: Cell, printed: Printed, values: Floats) -> Verdict:
    """If all runs are alike, the number of ours below the paper's kth follows a beta-binomial."""
    n, k, slack = len(values), (cell.paper_runs + 1) // 2, _slack(cell, printed)
    count_below = scipy.stats.betabinom(n, k, cell.paper_runs + 1 - k)
    if 2 * count_below.pmf(0) >= LEVEL:
        return Verdict("unjudged", "We have too few runs to fault any median.")
    below, above = (values < printed.value - slack).sum(), (values > printed.value + slack).sum()
    p = min(1, 2 * count_below.sf(below - 1), 2 * count_below.cdf(n - above))
    why = (
        f"Of our {n} runs, {below} end below it, {above} above, and {n - below - above} within "
        f"{num(slack, 1)} of it: p = {num(p, 2)}."
    )
    return Verdict("agrees" if p >= LEVEL else "differs", why)


def _noise(cell: Cell, values: Floats, their_spread: float | None) -> float:
    """How far chance alone may part two means. Without the paper's spread, ours serves twice."""
    n, theirs = len(values), cell.paper_runs
    if cell.measure.of_successes:
        theirs = max(1, round(theirs * cell.measure.printed_success(cell) / 100))
    spread = math.hypot(*(values - values.mean())) / math.sqrt(n - 1)  # std() could overflow
    errors = np.array([spread, spread if their_spread is None else their_spread])
    errors /= np.sqrt([n, theirs])
    error, freedom = math.hypot(*errors), n - 1
    if error and their_spread is not None:
        freedom = 1 / ((errors / error) ** 4 / [n - 1, theirs - 1]).sum()
    return float(scipy.stats.t.isf(LEVEL / 2, freedom) * error)


def _least_spread(cell: Cell, mean: Printed) -> float:
    """Cantelli's bound, from the paper's runs that lie across a threshold from their mean.

    It keeps a paper's rare failures from being held against it where our runs have none.
    """
    if cell.measure.split is None:
        return 0.0
    threshold, below = cell.measure.split(cell)
    across = below if mean.value > threshold else 1 - below
    return abs(mean.value - threshold) * math.sqrt(across / (1 - across)) if across < 1 else 0.0


def _slack(cell: Cell, printed: Printed) -> float:
    assert cell.experiment
    return max(printed.rounding, ARITHMETIC * max(1, abs(cell.experiment.f_min)))


def _impossibility(cell: Cell, printed: Printed) -> str:
    assert cell.experiment
    experiment, n = cell.experiment, cell.paper_runs
    if not cell.measure.of_function:
        return ""
    for number in filter(None, (printed, cell.printed("min"))):
        if number.value + _slack(cell, number) < experiment.f_min:
            return f"It is below the function's minimum, {num(experiment.f_min, 7)}."
    if experiment.noisy and printed.text == "0":
        return "The noise from U[0, 1) leaves every value above 0."
    if cell.measure.statistic != "mean":
        return ""
    low, high = (printed.value + side * _slack(cell, printed) for side in (-1, 1))
    std = cell.printed("std")
    if std and std.value - _slack(cell, std) > (high - experiment.f_min) * math.sqrt(n):
        return f"{n} values with this mean, none below the minimum, cannot spread so far."
    whole = not experiment.on_map and experiment.case.function == "step"
    if whole and math.floor(n * high + ARITHMETIC) < n * low:
        runs = "no run gives it" if n == 1 else f"no {n} of them have this mean"
        return f"The function takes only whole values, and {runs}."
    return ""
