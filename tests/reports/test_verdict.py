"""The sentence says what the tests show, and no more."""

import re

import numpy as np
import pytest

import optviz
from optviz.reports.comparison_verdict import caveats, shift_verdict, verdict
from optviz.reports.export import FORMATS
from optviz.reports.report import ComparisonReport
from optviz.reports.typeset import joined
from optviz.studies.analysis import Analysis
from optviz.studies.planning import StudySettings, plan_comparison
from optviz.studies.running.execute import carry_out
from optviz.studies.running.workers import Workers
from optviz.studies.samples import Criteria
from tests.studies.made_up import analysis_of

LOW, HIGH = np.arange(1, 21), np.arange(101, 121)
WIDE = np.r_[np.arange(-9, 1) / 100 + 0.5, np.arange(201, 211)]  # half below LOW, half above HIGH


@pytest.mark.parametrize(
    ("runs", "sentence"),
    [
        ({"A": HIGH, "B": LOW}, "B ends clearly lower than A on F."),
        ({"A": LOW, "B": LOW + 0.5}, "There is no clear difference between A and B on F."),
        ({"A": LOW[:3], "B": HIGH[:3]}, "There is no clear difference between A and B on F."),
        (
            {"A": LOW, "B": WIDE, "C": HIGH},
            "A ends clearly lower than C on F, but not clearly lower than B.",
        ),
        (
            {"A": LOW, "B": LOW + 0.5, "C": HIGH},
            "A and B end clearly lower than C on F; the leaders do not clearly differ.",
        ),
        (
            {"A": [None] * 20, "B": HIGH},
            "B ends clearly lower than A on F, with 20 failed runs counted as worst.",
        ),
        ({"A": [None] * 5, "B": [None] * 5}, "Every run failed, so there is nothing to compare."),
        ({"A": LOW}, "There is only one algorithm, so nothing to compare."),
        ({"A": LOW, "B": []}, "Too few runs have finished to say anything."),
        (
            {"A": LOW, "B": HIGH[:10]},
            "Provisional, after 30 of 40 runs: A ends clearly lower than B on F.",
        ),
    ],
)
def test_on_one_function(runs, sentence):
    analysis = analysis_of({"F": runs})
    assert verdict(analysis) == sentence
    report = ComparisonReport(analysis)
    assert "nan" not in repr(
        [report.figures(), *(FORMATS[kind](report) for kind in ("csv", "latex"))]
    )


def test_errors_below_the_floor_tie_until_it_is_lowered():
    runs = {"F": {"A": LOW * 1e-13, "B": HIGH * 1e-13}}
    assert "no clear difference" in verdict(analysis_of(runs))
    assert "every run reached the precision floor" in verdict(analysis_of(runs))
    assert verdict(analysis_of(runs, floor=1e-14)) == "A ends clearly lower than B on F."


def test_rounding_inside_one_trap_decides_nothing():
    analysis = analysis_of({"F": {"A": 2 + LOW * 1e-15, "B": 2 + HIGH * 1e-13}})
    assert "no clear difference" in verdict(analysis)
    assert analysis.mean_ranks == [1.5, 1.5]


def test_a_clear_but_tiny_difference_is_called_so():
    analysis = analysis_of({"F": {"A": 2 + LOW * 1e-7, "B": 2 + HIGH * 1e-7}})
    assert caveats(analysis) == [
        "Clear need not mean large: on F, A and B both have a median error of about 2."
    ]


def test_a_winner_that_fails_more_often_is_called_so():
    def notes(failures):
        gambler = np.r_[np.zeros(40 - failures), np.ones(failures)]
        return caveats(analysis_of({"F": {"A": gambler, "B": np.arange(1, 41) * 1e-5}}))

    assert notes(8)[0].endswith("A tends to end lower than B, but succeeded in 32 runs against 40.")
    assert notes(0) == []


def test_a_deterministic_run_is_one_value_and_not_thirty():

    analysis = analysis_of({"F": {"A": np.arange(1, 31), "D": [19.5]}}, deterministic="D")
    (pair,) = analysis.pairs
    assert (pair.test, pair.effect) == ("sign", pytest.approx(19 / 30))
    assert pair.p == pytest.approx(0.2005, abs=1e-4)  # 2 P(X ≤ 11) of 30 fair coins
    assert analysis.study.complete
    assert pair.second.success_interval is None
    assert caveats(analysis)[0].startswith("D uses no randomness")


def test_two_deterministic_runs_need_no_test():
    analysis = analysis_of({"F": {"D": [2], "E": [1]}}, deterministic="DE")
    assert (analysis.pairs[0].p, verdict(analysis)) == (None, "E ends lower than D on F.")
    tied = analysis_of({"F": {"D": [2], "E": [2]}}, deterministic="DE")
    assert "no clear difference" in verdict(tied)


def test_on_several_functions():
    wins, loses, ties = {"A": LOW, "B": HIGH}, {"A": HIGH, "B": LOW}, {"A": LOW, "B": LOW + 0.5}
    assert verdict(analysis_of({"F": wins, "G": wins})) == (
        "A ends clearly lower than every rival on both functions."
    )
    assert verdict(analysis_of({"F": wins, "G": loses})) == (
        "There is no clear difference over the 2 functions together (Friedman p = 1); A wins "
        "outright on F and B wins outright on G."
    )
    many = analysis_of({f"F{i}": wins for i in range(7)} | {"G": ties})
    assert verdict(many).startswith("The algorithms differ over the 8 functions")
    assert verdict(many).endswith("A wins outright on 7 of them.")


def test_the_correction_covers_every_function():
    close = {"A": LOW, "B": LOW + 4.5}  # p = 0.03
    assert analysis_of({"F": close}).pairs[0].clear
    assert not any(pair.clear for pair in analysis_of({"F": close, "G": close}).pairs)


def test_the_worst_does_not_lead_because_too_few_runs_could_beat_it():
    analysis = analysis_of({"F": {"D": [999], "A": LOW[:6], "B": HIGH[:6]}}, deterministic="D")
    assert verdict(analysis) == "A ends clearly lower than B on F, but not clearly lower than D."
    assert caveats(analysis)[1].startswith(
        "More seeds are needed: on F, A always ended lower than D"
    )


def test_luck_that_functions_share_is_no_finding():
    analysis = analysis_of({f"F{i}": {"A": LOW, "B": LOW + 0.5} for i in range(10)})
    assert analysis.friedman.p < 0.05
    assert verdict(analysis) == "There is no clear difference on any of the 10 functions."


def test_the_shift_is_blamed_for_what_it_did_to_an_algorithms_own_errors():
    before = analysis_of({"F": {"A": LOW, "B": HIGH, "D": [500]}}, deterministic="D")

    def after(**changed):
        runs = {"A": LOW + 0.5, "B": HIGH - 0.5, "D": [500]} | changed
        return shift_verdict(before, analysis_of({"F": runs}, deterministic="D"))

    assert after() == "Moving the optimum makes no clear and sizeable difference to any algorithm."
    # A and B each fall a rank, through no fault of theirs.
    assert after(D=[0]).endswith("helps D most: its error on F goes from 500 to ≤1e−8.")
    assert after(A=LOW * 4, B=HIGH * 2, D=[0]).endswith(
        "hurts A most: its median error on F goes from 10.5 to 42."
    )


def test_a_shift_that_only_loosens_the_stopping_test_is_doubted():
    def headline(method):
        plans = (plan_comparison(method, "sphere", StudySettings(runs=9), 2, s) for s in (0, 0.2))
        studies = (carry_out(plan, Workers(1), None, lambda *_: None) for plan in plans)
        return shift_verdict(*(Analysis(study, Criteria()) for study in studies))

    assert "Its stopping test may be the cause" in headline("nelder-mead:paper")
    assert "no clear and sizeable difference" in headline("nelder-mead:paper:tolerance=0")


def test_ranks_that_differ_only_over_all_functions_are_mentioned():
    analysis = analysis_of({f"F{i}": {"A": LOW, "B": LOW + 0.5} for i in range(20)})
    (caveat,) = caveats(analysis)
    assert "(Friedman p ≤ 0.0001), with A first" in caveat  # it is 2 in 2²⁰


def test_an_export_says_what_was_run():
    pso = optviz.compare("pso:inertia=0.4", "booth", runs=2, budget=50, seed=8, jobs=1)
    swept = optviz.sweep("de", "booth", {"scale": [0.5, 1]}, runs=2, budget=50, jobs=1)
    for part in (
        "inertia 0.4, ",
        "c1 1.5",
        "2 runs from seed 8",
        "at most 50 ",
        optviz.__version__,
    ):
        assert part in str(pso)
    assert "Varied: scale. Otherwise, DE: population 20" in str(swept)
    starts = optviz.sweep("nelder-mead", "booth", design="starts", samples=2, runs=5, jobs=1)
    assert "; 1 run a setting" in str(starts)


def test_a_sweep_owns_up_to_a_tie_at_the_floor():
    swept = optviz.sweep("pso", "sphere", {"inertia": [0.3, 0.6, 1.2]}, runs=3, jobs=1)
    assert swept.verdict.endswith("2 tie at the floor, so compare running times.")
    vary = {"inertia": [1.3], "c2": [0]}  # the default has a cell for each, and no equal
    alone = optviz.sweep("pso", "sphere", vary, design="each", runs=1, jobs=1)
    assert alone.verdict == "No setting that was tried did better than the default."


def test_latex_labels_differ_though_their_titles_look_alike():
    analysis = analysis_of({name: {"A": LOW, "B": HIGH} for name in ("x+y", "x-y")})
    text = FORMATS["latex"](ComparisonReport(analysis))["tables.tex"].decode()
    labels = re.findall(r"\\label\{.*", joined([text, text]))
    assert len(set(labels)) == len(labels) == 2 * text.count("begin{table}")
