"""The recorded results against independent prototypes of the same readings, and today's code."""

import numpy as np
import pytest
from scipy import stats

import optviz
from optviz.papers.experiment import Runs
from optviz.papers.registry import PAPER_OF, TABLES
from optviz.papers.report import read_cell
from optviz.papers.results import recorded
from optviz.studies.running.execute import carry_out
from optviz.studies.running.workers import Workers

# With about 150 comparisons, faithful code would fail one on about 1 set of seeds in 7.
LEVEL = 0.001

# The prototypes' successes in per cent and mean evaluations, for NM, PSO, GCPSO and NM-PSO.
TABLE_XII = {
    "1": [(80, 700), (100, 20720), (99, 11722), (96, 2172)],
    "2": [(78, 155), (100, 3894), (100, 2384), (97, 1156)],
    "3": [(38, 322), (99, 6106), (100, 2766), (94, 1756)],
    "4": [(100, 142), (100, 3905), (100, 2166), (100, 1146)],
    "5": [(98, 422), (100, 26066), (100, 6021), (100, 3024)],
    "6": [(100, 274), (100, 8522), (100, 3036), (100, 2093)],
    "7": [(69, 350), (100, 48015), (100, 4704), (100, 3202)],
    "8": [(99, 1238), (8, 84020), (66, 26276), (100, 7248)],
    "9": [(99, 237), (14, 84020), (99, 17444), (100, 91379)],
    "10": [(52, 1836), (6, 84020), (85, 28725), (100, 8482)],
    "11": [(100, 624), (100, 39741), (100, 5250), (100, 4256)],
    "16": [(0, None), (0, None), (0, None), (78, 13634)],
    "17": [(0, None), (40, 506454), (0, None), (75, 10379)],
    "18": [(0, None), (0, None), (85, 158570), (100, 81720)],
}
# On Beale a rare swarm wanders for twenty times the usual cost, and 100 runs without one have too
# small a spread to judge by. On function 9 we stop a diverging NM-PSO, and the prototype did not.
INCOMPARABLE_COSTS = {("3", "PSO"), ("3", "NM-PSO"), ("9", "NM-PSO")}
# Their success rate and mean over 900 runs, and half a unit of that mean's last digit.
MOA = {
    "F1": (1.00, 5.2e-5, 5e-7),
    "F2": (0.97, -175.22, 0.005),
    "F3": (1.00, -5.1621, 5e-5),
    "F4": (0.94, -0.937, 5e-4),
    "F5": (0.98, -958.5, 0.05),
    "F6": (0.18, 1.63, 0.005),
}


def cell_of(table, row, column, line=0):
    (found,) = (each for each in TABLES[table].rows if each.key == row)
    return found.lines[line][TABLES[table].columns.index(column)]


def values_of(table, row, column, line=0):
    cell = cell_of(table, row, column, line)
    runs = recorded(PAPER_OF[table].name).runs[cell.experiment.name]
    return cell.measure.values(runs, cell.experiment)


def assert_same_rate(successes, rate, runs):
    ours, theirs = int(sum(successes)), round(rate * runs)
    counts = [[ours, len(successes) - ours], [theirs, runs - theirs]]
    assert stats.fisher_exact(counts).pvalue > LEVEL, f"{np.mean(successes)} against {rate}"


def assert_same_mean(values, mean, runs, rounding):
    """The reference gives no spread, so ours stands for both."""
    noise = np.std(values, ddof=1) * np.sqrt(1 / len(values) + 1 / runs)
    assert abs(np.mean(values) - mean) <= stats.t.isf(LEVEL / 2, len(values) - 1) * noise + rounding


@pytest.mark.parametrize("row", TABLE_XII)
@pytest.mark.parametrize("column", TABLES["fan-zahara-12"].columns)
def test_table_xii_is_as_the_prototypes_found(row, column):
    percentage, evaluations = TABLE_XII[row][TABLES["fan-zahara-12"].columns.index(column)]
    runs = 1000 if column == "NM" else 20 if int(row) > 15 and column != "NM-PSO" else 100
    assert_same_rate(values_of("fan-zahara-12", row, column), percentage / 100, runs)
    if evaluations and (row, column) not in INCOMPARABLE_COSTS:
        counts = values_of("fan-zahara-12", row, column, line=1)
        assert_same_mean(counts, evaluations, percentage / 100 * runs, rounding=0.5)


@pytest.mark.parametrize("row", MOA)
def test_moa_is_as_the_prototypes_found(row):
    rate, mean, rounding = MOA[row]
    assert_same_rate(values_of("moa-4", row, "MOA"), rate, 900)
    assert_same_mean(values_of("moa-3", row, "MOA"), mean, 900, rounding)


def test_moa_as_printed_mostly_fails_on_schwefel():
    problem = optviz.benchmark("schwefel")
    runs = [optviz.minimize(problem, method="moa", preset="printed", seed=s) for s in range(30)]
    assert_same_rate([run.fun < 0.01 for run in runs], 0.21, 900)
    assert_same_mean([run.fun for run in runs], 0.045, 900, 5e-4)


@pytest.mark.parametrize(
    ("table", "column", "rows"),
    [
        ("ao-chi-5", "GNO2DE", "f1 f2 f3 f4 f5 f6 f7 f8 f9 f11"),
        ("ao-chi-5", "GNODE", "f1 f2 f3 f4 f9 f10"),
        ("ao-chi-6", "GNO2DE", "f14 f15 f16 f17 f18 f19 f21 f22 f23"),
        ("ao-chi-6", "GNODE", "f14 f15 f16 f17 f18 f19 f21 f22 f23"),
        ("moa-3", "MOA", "F1 F2 F3 F4 F5 F6"),
        ("moa-4", "MOA", "F1 F2 F3 F4 F5 F6"),
        ("liu-wang-6", "CSM-CFO", "f14 f15 f16 f17 f18 f19 f20"),
    ],
)
def test_what_the_prototypes_reproduced_agrees_with_the_print(table, column, rows):
    runs = recorded(PAPER_OF[table].name).runs
    verdicts = {row: read_cell(cell_of(table, row, column), runs).verdict for row in rows.split()}
    assert verdicts == dict.fromkeys(verdicts, "agrees")


@pytest.mark.parametrize(
    ("table", "row", "column"),
    [
        *(("fan-zahara-12", "2", column) for column in TABLES["fan-zahara-12"].columns),
        *(("moa-3", "F2", column) for column in TABLES["moa-3"].columns),
        ("ao-chi-5", "f9", "GNODE"),
        ("liu-wang-6", "f15", "DSSA"),
        ("liu-wang-4", "f1", "EP"),
    ],
)
def test_todays_code_gives_runs_like_the_recorded_ones(table, row, column):
    """By rank, on other seeds: single runs turn on the processor's rounding."""
    experiment = cell_of(table, row, column).experiment
    plan = experiment.plan(30 if table == "fan-zahara-12" else 8, seed=5001)
    today = Runs.of(carry_out(plan, Workers(1), None, lambda *_: None))
    then = recorded(PAPER_OF[table].name).runs[experiment.name]
    for measured in (lambda runs: runs.best.round(12), lambda runs: runs.nfev):
        assert not stats.mannwhitneyu(measured(today), measured(then)).pvalue < LEVEL
