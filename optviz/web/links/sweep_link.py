"""Sensitivity's links. A sweep is a function of one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal
from urllib.parse import urlencode

from optviz.algorithms import find_algorithm
from optviz.core import limits
from optviz.core.algorithm import Algorithm
from optviz.core.errors import InputError
from optviz.core.names import look_up
from optviz.core.parameters import Declaration, Parameters, choice
from optviz.core.runner import Setup
from optviz.own.loading import edition
from optviz.studies.plan import Design, Plan
from optviz.studies.planning import plan_entrant
from optviz.studies.sweeps.axes import round_count, variables
from optviz.studies.sweeps.designs import USUAL_SAMPLES, plan_sweep, read_settings
from optviz.studies.sweeps.metrics import SweepCriteria
from optviz.web.links.problem_link import implied
from optviz.web.links.query import Values, names, pairs, read_some, settle
from optviz.web.links.study_link import own_method, read_cases, shown_setup

DEFAULTS = {"algorithm": "pso", "function": "sphere", "seed": "1"}
# What a bare link opens: wide enough to show the swarm's stable region with both of its edges.
EXAMPLE = DEFAULTS | {
    **{"tab": "two", "budget": "1500"},
    **{"x": "inertia", "x.from": "-1", "x.count": "12"},
    **{"y": "c1+c2", "y.from": "0.25", "y.to": "3", "y.count": "12"},
}

Tab = Literal["one", "two", "each", "sobol", "starts"]
AXES: dict[str, str] = {"one": "x", "two": "xy"}
_DESIGNS: dict[str, Design] = {"each": "each", "sobol": "sobol", "starts": "starts"}
_VIEW_KEYS = ("show", "pick", "against")


class Showing(Parameters):
    link_prefix = ""

    tab: Tab = choice("one", "Tab", help="Which design is run.")


RANGE_FIELDS = {
    "from": Declaration("from", "number", None, "From", "The least value.", valid=(-1e15, 1e15)),
    "to": Declaration("to", "number", None, "To", "The greatest value.", valid=(-1e15, 1e15)),
    "count": Declaration(
        "count",
        "integer",
        None,
        "Values",
        "How many values, with both ends among them.",
        valid=(2, 200),
        slider=(2, 30),
    ),
    "log": Declaration(
        "log", "switch", False, "Log scale", "Equal ratios, in place of equal steps."
    ),
}


@dataclass(frozen=True)
class Span:
    """An axis as the form has it. The numbers mean nothing for a choice."""

    name: str
    numeric: bool
    low: float = 0
    high: float = 0
    count: int = 0
    log: bool = False

    @property
    def values(self) -> str | None:
        scale = "log" if self.log else "linear"
        return f"{self.low}:{self.high}:{self.count}:{scale}" if self.numeric else None


@dataclass(frozen=True)
class SweepLink:
    """A link as far as it can be used: a bad value has a message, and another stands in."""

    typed: Values
    errors: Values
    good: Values
    defaults: Values  # what the address bar is filled in with
    tab: str
    plan: Plan
    setup: Setup  # of the default setting, on the first function
    spans: dict[str, Span]
    criteria: SweepCriteria

    @property
    def study_query(self) -> str:
        return urlencode(sorted(item for item in self.good.items() if item[0] not in _VIEW_KEYS))


def read_sweep_link(query: str, last_good: str = "") -> SweepLink:
    def read(good: Values) -> tuple[str, Plan, Setup, dict[str, Span], SweepCriteria]:
        plan, tab = read_sweep_plan(good), read_some(Showing, good).tab
        assert plan.sweep
        setup = shown_setup(plan.sweep.base, plan.cases[0])
        return tab, plan, setup, _spans(setup.algorithm, good, tab), read_some(SweepCriteria, good)

    given = pairs(query)
    defaults = {} if "study" in given else DEFAULTS | implied(given) if given else EXAMPLE
    typed = DEFAULTS | defaults | given
    parts, good, errors = settle(typed, pairs(last_good), DEFAULTS, read)
    return SweepLink(typed, errors, good, defaults, *parts)


def read_sweep_plan(values: Mapping[str, str]) -> Plan:
    """The sweep that these link values describe. Raises InputError for the first bad one."""
    ignored = (*_VIEW_KEYS, *SweepCriteria.model_fields)
    return _plan(
        tuple(sorted(item for item in values.items() if item[0] not in ignored)), edition()
    )


@lru_cache(maxsize=16)  # thousands of cells take a while to check, and every poll names them
def _plan(items: tuple[tuple[str, str], ...], _edition: str) -> Plan:
    values = DEFAULTS | dict(items)
    tab, algorithm = read_some(Showing, values).tab, find_algorithm(values["algorithm"])
    design = _DESIGNS.get(tab, "grid")
    samples = None if design == "grid" else values.get("samples", USUAL_SAMPLES[design])
    layout, settings = read_settings(
        design, samples, values.get("runs"), values.get("budget"), values["seed"]
    )
    cases = read_cases(values, settings.budget, several=design != "starts")
    method = own_method(algorithm.name, values)
    plan_entrant(method, cases, settings.seed, [])  # so that its own fields get the blame
    vary: dict[str, str | None] | None = None
    if design == "grid":
        vary = {span.name: span.values for span in _spans(algorithm, values, tab).values()}
    elif design != "starts":
        skipped = names(values.get("skip", ""))
        vary = {name: None for name in algorithm.parameters.declared() if name not in skipped}
    try:
        return plan_sweep(method, cases, vary, layout, settings, limits.PAGE_SWEEP_CELLS)
    except InputError as error:
        raise InputError(str(error), _culprit(error.field, tab, values)) from None


def _culprit(field: str | None, tab: str, values: Values) -> str | None:
    """The engine knows only that what is varied is at fault."""
    if tab in AXES and field in ("vary", "samples"):
        parts = ("count",) if field == "samples" else ("from", "to")
        keys = [f"{axis}.{part}" for axis in reversed(AXES[tab]) for part in parts]
        return next((key for key in keys if key in values), "x")
    if field == "algorithm" and tab == "starts":
        return "algorithm" if values["algorithm"] != DEFAULTS["algorithm"] else "tab"
    if field == "dim" and "dim" not in values:
        return "function"
    return "skip" if field == "vary" else field


def _spans(algorithm: Algorithm, values: Mapping[str, str], tab: str) -> dict[str, Span]:
    spans: dict[str, Span] = {}
    offered = {name: name for name in variables(algorithm)}
    for key in AXES.get(tab, ""):
        taken = {name for span in spans.values() for name in span.name.split("+")}
        free = [name for name in offered if taken.isdisjoint(name.split("+"))]
        if not free:
            raise InputError(f"{algorithm.title} has no second parameter to vary.", "tab")
        usual = next((name for name in free if "+" in name and spans), free[0])
        # A + that was typed into the address bar arrives as a space.
        asked = values.get(key, usual).strip().replace(" ", "+")
        name = look_up(asked, offered, "parameter", key)
        if name not in free:
            raise InputError(f"The other axis already varies {name}. Choose another.", key)
        spans[key] = _span(algorithm, name, key, values)
    return spans


def _span(algorithm: Algorithm, name: str, key: str, values: Mapping[str, str]) -> Span:
    declared = algorithm.parameters.declared()[name.split("+")[0]]
    if declared.valid is None:
        return Span(name, numeric=False)
    low, high = declared.slider or (declared.valid[0], declared.valid[1] or declared.valid[0] + 1)
    count = round_count(low, high, declared.log, USUAL_SAMPLES["grid"])
    usual: list[Any] = [low, high, count, declared.log]
    given = [
        field.read(values[f"{key}.{part}"], f"{key}.{part}") if f"{key}.{part}" in values else value
        for (part, field), value in zip(RANGE_FIELDS.items(), usual, strict=True)
    ]
    span = Span(name, True, min(given[:2]), max(given[:2]), *given[2:])
    if span.log and span.low <= 0:
        fault = f"{key}.log" if f"{key}.log" in values else f"{key}.from"
        raise InputError(f"A log scale must start above 0, not at {span.low:g}.", fault)
    return span
