"""Liu and Wang's Tables 4–7, and MCFO on the same functions, for which no table is printed."""

from functools import partial

from optviz.algorithms import citations
from optviz.papers.experiment import Experiment
from optviz.papers.table import Measure, Paper, PaperTable, final_values
from optviz.problems.suites import SUITES

_METHODS = {"CSM-CFO": "csm-cfo", "NM-PSO": "nm-pso", "EP": "ep", "DSSA": "dssa"}
_MEAN = final_values("mean ± std", "mean", "std")
_PROTOCOL = (
    "Up to 150,000 evaluations. CSM-CFO uses no randomness, so it has one run, except that we "
    "repeat it on the noisy f7."
)


def _experiment(function: str, column: str) -> Experiment:
    number, method = int(function[1:]), _METHODS[column]
    member = SUITES["classic"][number - 1]
    return Experiment(f"liu-wang-{function}-{method}", f"{method}:paper", member, 30, 150_000)


def _multi_start(function: str, _column: str) -> Experiment:
    return Experiment(
        f"mcfo-{function}", "mcfo:paper", SUITES["classic"][int(function[1:]) - 1], 30
    )


_table = partial(
    PaperTable,
    measures=lambda _: [_MEAN],
    experiment=_experiment,
    row_label=lambda f: f"{f} {SUITES['classic'][int(f[1:]) - 1].title}",
    paper_runs=lambda column: 1 if column.endswith("CFO") else 30,
)

LIU_WANG = Paper(
    "liu-wang",
    "Liu and Wang: CSM-CFO",
    citations.LIU_WANG,
    (
        _table("liu-wang-4", "4", "Functions with one minimum", _PROTOCOL),
        _table("liu-wang-5", "5", "Functions with many minima", _PROTOCOL),
        _table("liu-wang-6", "6", "Functions of few dimensions", _PROTOCOL),
        _table(
            "liu-wang-7",
            "7",
            "CEC functions, not rerun",
            "The paper calls its five functions CEC1 to CEC5, and does not say exactly which they "
            "are. So this table cannot be repeated.",
            unprinted={},
        ),
    ),
)

_MULTI_START_MEASURES = (
    final_values("final value", "mean"),
    Measure("error f − f*", "error", "mean", lambda runs, e: (runs.best - e.f_min).clip(0)),
)
MULTI_START = Paper(
    "mcfo",
    "Multi-start CFO",
    citations.MULTI_START_CFO,
    (
        _table(
            "mcfo-23",
            "",
            "MCFO on the 23 functions",
            "The text of this paper has no table to compare with, so these results are ours alone. "
            "The optimum of f1–f13 lies on the diagonal, and so do the probes of the second start: "
            "try a row shifted.",
            measures=lambda _: _MULTI_START_MEASURES,
            experiment=_multi_start,
            unprinted={f"f{number}": {"MCFO": {}} for number in range(1, 24)},
        ),
    ),
)
