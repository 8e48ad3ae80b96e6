"""The rule for verdicts, on made-up runs."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from optviz.papers.experiment import Experiment, Runs
from optviz.papers.report import read_cell
from optviz.papers.table import Cell, Measure, Printed, final_values
from optviz.papers.verdict import LEVEL, judge
from optviz.problems.suites import Member

MEAN, MEDIAN = final_values("", "mean", "std"), final_values("", "median", "min", "max")
RATE = Measure("", "success", "percentage", lambda runs, _: runs.best)


def runs_of(values, function="sphere", shift=0):
    values = np.array(values, dtype=float)
    return Runs(function, shift, 1, "", values, 0 * values, 0 * values)


def cell(measure, function="sphere", paper_runs=30, **printed):
    return Cell(measure, printed, Experiment("e", "pso:paper", Member(function), 30), paper_runs)


@pytest.mark.parametrize(
    ("text", "unit"), [("0.99", 0.01), ("-176", 1), ("3.70e-5", 1e-7), ("1.5e+03", 100), ("0", 0)]
)
def test_the_unit_of_the_last_digit(text, unit):
    assert Printed(text).rounding == pytest.approx(unit)


def test_a_single_certain_run_may_differ_by_rounding_alone():
    printed = cell(MEAN, "foxholes", paper_runs=1, mean="0.99")
    assert [judge(printed, runs_of([f])).kind for f in (0.998, 1.002)] == ["agrees", "differs"]


def test_means_are_judged_as_by_scipys_welch_test():
    ours, kinds = np.random.default_rng(0).normal(50, 2, 8), set()
    for mean in np.linspace(44, 56, 61):
        p = stats.ttest_ind_from_stats(mean, 4, 30, ours.mean(), ours.std(ddof=1), 8, False).pvalue
        kind = judge(cell(MEAN, mean=f"{mean:.9f}", std="4"), runs_of(ours)).kind
        assert kind == ("agrees" if p >= LEVEL else "differs")
        kinds.add(kind)
    assert len(kinds) == 2


def test_rates_are_judged_by_fishers_test():
    # With none of the paper's 100 failing, p is about 2·(1/2)ᵏ for k failures of our 100.
    printed = cell(RATE, paper_runs=100, success="100")
    kinds = [judge(printed, runs_of([0] * k + [1] * (100 - k))).kind for k in (9, 10)]
    assert kinds == ["agrees", "differs"]


@pytest.mark.parametrize(("measure", "key"), [(MEAN, "mean"), (MEDIAN, "median")])
def test_equal_samples_rarely_differ_and_unequal_ones_mostly_do(measure, key):
    rng = np.random.default_rng(1)

    def share_differing(gap):
        theirs, ours = rng.normal(100, 1, (2, 200, 30))
        printed = (getattr(np, key)(sample) + gap for sample in theirs)
        cells = [cell(measure, **{key: f"{value:.6f}"}) for value in printed]
        return np.mean(
            [judge(c, runs_of(v)).kind == "differs" for c, v in zip(cells, ours, strict=True)]
        )

    assert share_differing(0) <= 0.02
    assert share_differing(2) >= 0.95


@pytest.mark.parametrize(
    ("printed", "why"),
    [
        (cell(MEAN, "ackley", mean="-2.06e-5"), "below the function's minimum"),
        (cell(MEAN, "hartmann-6", mean="-3.25", min="-3.33539"), "below the function's minimum"),
        (cell(MEAN, "step", paper_runs=1, mean="8.4e-2"), "only whole values"),
        (cell(MEAN, "step", mean="1.60e-2"), "no 30 of them"),
        (cell(MEAN, mean="0.10", std="3.99"), "cannot spread so far"),
        (cell(MEDIAN, "quartic", median="0"), "noise"),
    ],
)
def test_what_no_runs_could_give(printed, why):
    verdict = judge(printed, None)
    assert (verdict.kind, why in verdict.why) == ("impossible", True)


def test_the_widest_possible_spread_and_a_rounded_minimum_are_possible():
    one_outlier = [30.0] + [0] * 29
    printed = cell(MEAN, "step", mean="1.00", std=f"{np.std(one_outlier, ddof=1):.3f}")
    assert judge(printed, runs_of(one_outlier)).kind == "agrees"
    assert judge(cell(MEAN, "levy5", mean="-176.14"), runs_of([-176.1375] * 2)).kind == "agrees"


@pytest.mark.parametrize(
    "runs", [None, runs_of([1]), runs_of([1, 1], shift=0.2), runs_of([1, 1], "cf1")]
)
def test_no_verdict_without_enough_runs_of_the_papers_own_problem(runs):
    assert judge(cell(MEAN, mean="1.0"), runs).kind == "unjudged"


def test_two_equal_runs_are_no_proof_that_there_is_no_spread():
    kinds = [judge(cell(MEAN, mean="4.4"), runs_of([1] * n)).kind for n in (2, 10)]
    assert kinds == ["unjudged", "differs"]


def test_a_few_runs_can_fault_a_rate_but_not_confirm_it():
    printed = cell(RATE, paper_runs=100, success="100")
    assert [judge(printed, runs_of([v] * 3)).kind for v in (0, 1)] == ["differs", "unjudged"]


def test_a_failed_run_is_not_held_against_the_paper():
    runs = Runs("sphere", 0, 1, "", *np.array([[1, np.inf]] * 3))
    reading = read_cell(cell(MEAN, mean="1.0"), {"e": runs})
    assert (reading.why, reading.ours, reading.runs) == (
        "1 of our runs failed.",
        "∞",
        "2 runs, not 30",
    )


def test_a_median_between_two_traps_keeps_the_level_and_needs_enough_runs():
    samples = np.random.default_rng(0).choice([1, 2], (300, 2, 30), p=[0.37, 0.63])
    printed = [cell(MEDIAN, median=f"{np.sort(theirs)[14]}.000") for theirs, _ in samples]
    kinds = [judge(c, runs_of(ours)).kind for c, (_, ours) in zip(printed, samples, strict=True)]
    assert kinds.count("differs") <= 2
    far = [judge(cell(MEDIAN, median="9.0"), runs_of([1] * n)).kind for n in (10, 15)]
    assert far == ["unjudged", "differs"]


def test_a_papers_one_failure_in_100_is_noise_though_we_have_none():
    """One run at 2.5 and 99 at 0 have a mean of 0.025, with a standard error as large."""
    kinds = [
        judge(
            cell(replace(MEAN, split=lambda _, s=share: (1e-3, s)), "sphere", 100, mean="0.025"),
            runs_of([0] * 100),
        ).kind
        for share in (0.99, 0.5)
    ]
    assert kinds == ["unjudged", "differs"]


def test_one_poor_run_does_not_make_a_far_smaller_mean_agree():
    ours = [1e-7] * 29 + [1e-3]
    assert (
        stats.ttest_ind_from_stats(4e-37, 2e-36, 30, np.mean(ours), np.std(ours), 30).pvalue > 0.1
    )
    kinds = [
        judge(cell(MEAN, mean=mean, std=mean), runs_of(ours)).kind for mean in ("4.0e-37", "1.0e-5")
    ]
    assert kinds == ["unjudged", "agrees"]
