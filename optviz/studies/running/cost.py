"""What a study will cost, before it starts."""

import time
from collections.abc import Sequence
from functools import lru_cache

import joblib

from optviz.core.errors import InputError
from optviz.core.runner import Run
from optviz.core.text import count
from optviz.studies.plan import Case, Entrant, Plan
from optviz.studies.running.execute import Job, setup_of

_TRIAL_SECONDS = 0.02
_OVERHEAD_SECONDS = 0.001  # of sending and saving a run
_MOST_TRIED = 20_000  # members × dimensions; with more, one step could hold up a request


def cost_in_words(plans: Sequence[Plan]) -> str:
    runs, evaluations = sum(p.size for p in plans), sum(p.evaluations for p in plans)
    work = f"{count(runs, 'run')}, with up to {evaluations:,} evaluations in all"
    seconds = [each for each in map(estimated_seconds, plans) if each is not None]
    return work if len(seconds) < len(plans) else f"{work}: roughly {_duration(sum(seconds))}"


def estimated_seconds(plan: Plan) -> float | None:
    """On this machine's cores, from the start of one run of each algorithm on one function."""
    entrants = [plan.sweep.base] if plan.sweep else plan.entrants
    trials = [_seconds_a_run(each.model_dump_json(), plan.cases[0]) for each in entrants]
    known = [seconds for seconds in trials if seconds is not None]
    if len(known) < len(trials):
        return None
    return plan.size * (sum(known) / len(known) + _OVERHEAD_SECONDS) / joblib.cpu_count()


@lru_cache(maxsize=64)
def _seconds_a_run(entrant_json: str, case: Case) -> float | None:
    entrant = Entrant.model_validate_json(entrant_json)
    try:
        setup = setup_of(Job(entrant, case, entrant.first_seed))
    except (InputError, KeyError):  # a saved study may name what is not here
        return None
    if setup.population * case.dim > _MOST_TRIED:
        return None
    run = Run(setup, forgiving=True)
    phases = run.phases()
    next(phases, None)  # which may import a library
    began, before = time.thread_time(), run.gate.nfev
    for _ in phases:
        spent = time.thread_time() - began
        if spent > _TRIAL_SECONDS:
            return spent * case.budget / max(1, run.gate.nfev - before)
    return time.thread_time() - began


def _duration(seconds: float) -> str:
    for unit, size in (("h", 3600), ("min", 60)):
        if seconds >= 1.5 * size:
            return f"{seconds / size:,.0f} {unit}"
    return f"{max(1, round(seconds))} s"
