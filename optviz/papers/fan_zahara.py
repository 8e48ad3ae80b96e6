"""Fan and Zahara's Tables II–X and XII."""

from functools import partial

from optviz.algorithms import citations
from optviz.core.arrays import Floats
from optviz.papers.experiment import Experiment, Runs
from optviz.papers.table import Measure, Paper, PaperTable
from optviz.problems.suites import SUITES

_SUCCESS = 1e-3  # eq. 14
_METHODS = {"NM": "nelder-mead", "PSO": "pso", "GCPSO": "gcpso", "NM-PSO": "nm-pso"}
_ORIGINAL = {"alpha": 1.0, "gamma": 2.0, "beta": 0.5, "c1": 2.0, "c2": 2.0}  # of Table XI
_SUGGESTED = {"theta": 2.0, "delta": 0.5, "mutation": 0.85, "inertia": 0.75, "inertia_spread": 0.25}
_FEWER_RUNS = {("PSO", "19"): 20, ("PSO", "20"): 10, ("NM", "20"): 30, ("NM-PSO", "20"): 30}


def _gaps(runs: Runs, experiment: Experiment) -> Floats:
    return abs(runs.best - experiment.f_min)


def _successes(runs: Runs, experiment: Experiment) -> Floats:
    return (_gaps(runs, experiment) < _SUCCESS).astype(float)


def _evaluations(runs: Runs, experiment: Experiment) -> Floats:
    """As the paper counts them: one more an iteration than the true calls, or N + 1 more."""
    if experiment.method.startswith("gcpso") and experiment.case.dim > 10:
        return 20 * runs.nit  # its text gives 10,000 iterations as 200,000
    extra = experiment.case.dim + 1 if experiment.method.startswith("nm-pso") else 1
    return runs.nfev + extra * runs.nit


def _of_successes(label: str, key: str, of_all: Measure) -> Measure:
    def values(runs: Runs, experiment: Experiment) -> Floats:
        return of_all.values(runs, experiment)[_successes(runs, experiment) > 0]

    return Measure(label, key, "mean", values, of_successes=True)


_RATE = Measure("success, %", "success", "percentage", _successes)
_ALL_EVALUATIONS = Measure("evaluations, all runs", "all evaluations", "mean", _evaluations)
_ALL_GAPS = Measure(
    "gap, all runs",
    "all gaps",
    "mean",
    _gaps,
    split=lambda cell: (_SUCCESS, float(cell.numbers["success"]) / 100),
)
_COMPARED = (
    _RATE,
    _of_successes("evaluations", "evaluations", _ALL_EVALUATIONS),
    _ALL_EVALUATIONS,
    _of_successes("gap", "gap", _ALL_GAPS),
    _ALL_GAPS,
)


def _experiment(name: str, method: str, function: str, runs: int) -> Experiment:
    member = SUITES["fan-zahara"][int(function) - 1]
    return Experiment(f"fan-zahara-{function}-{name}", method, member, runs, bounded=False)


def _compared(function: str, column: str) -> Experiment:
    method = _METHODS[column]
    return _experiment(
        method, f"{method}:paper", function, _FEWER_RUNS.get((column, function), 100)
    )


def _varied(parameter: str, row: str, function: str) -> Experiment:
    """One coefficient of NM-PSO is changed, from the original ones of its two parents."""
    if parameter == "inertia":
        asked = {"inertia": 0.5, "inertia_spread": 0.5} if row == "rand()" else {}
    else:
        asked = {parameter: float(row)}
    changes = {k: v for k, v in asked.items() if v != (_ORIGINAL | _SUGGESTED)[k]}
    name = f"{parameter}-{changes[parameter]}" if changes else "original"
    settings = "".join(f":{k}={v}" for k, v in (_ORIGINAL | changes).items())
    return _experiment(name, f"nm-pso:paper{settings}", function, 100)


def _function(number: str) -> str:
    return f"{number}. {SUITES['fan-zahara'][int(number) - 1].title}"


def _sensitivity(number: int, numeral: str, parameter: str, symbol: str, title: str) -> PaperTable:
    return PaperTable(
        f"fan-zahara-{number}",
        numeral,
        f"NM-PSO's {title}",
        "Successes in per cent. The other coefficients have the original values of Table XI.",
        measures=lambda _: [_RATE],
        experiment=partial(_varied, parameter),
        row_label=lambda value: f"{symbol} = {value}",
        column_label=_function,
        paper_runs=lambda _: 100,
    )


PAPER = Paper(
    "fan-zahara",
    "Fan and Zahara: NM-PSO",
    citations.FAN_ZAHARA,
    (
        _sensitivity(2, "II", "alpha", "α", "reflection"),
        _sensitivity(3, "III", "gamma", "γ", "expansion"),
        _sensitivity(4, "IV", "theta", "θ", "second expansion"),
        _sensitivity(5, "V", "beta", "β", "contraction"),
        _sensitivity(6, "VI", "delta", "δ", "shrinking"),
        _sensitivity(7, "VII", "inertia", "w", "inertia"),
        _sensitivity(8, "VIII", "c1", "c₁", "c₁"),
        _sensitivity(9, "IX", "c2", "c₂", "c₂"),
        _sensitivity(10, "X", "mutation", "λ", "mutation coefficient"),
        PaperTable(
            "fan-zahara-12",
            "XII",
            "Four methods on 20 functions",
            "Runs start in ±50, with no walls. A success ends with a gap |f − f*| under 0.001; "
            "evaluations and gaps are means of the successes, unless marked. Evaluations are "
            "counted in the paper's way, which gives more than the true calls.",
            measures=lambda _: _COMPARED,
            experiment=_compared,
            row_label=_function,
            paper_runs=lambda _: 100,
        ),
    ),
)
