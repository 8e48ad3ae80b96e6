"""The checks that every way of starting a run goes through."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from optviz.algorithms import find_algorithm
from optviz.core.algorithm import Algorithm
from optviz.core.errors import InputError, quoted
from optviz.core.names import entry_of
from optviz.core.parameters import Parameters, choice, number
from optviz.core.problem import Problem, batch_function, read_bounds, read_start
from optviz.core.runner import Setup
from optviz.problems.entry import Benchmark
from optviz.problems.named import function_called
from optviz.problems.own import OwnFunction

Objective = Problem | str | Callable[[Any], Any]
Method = str | Callable[..., Any]  # a name, or a function under @optviz.algorithm


class RunSettings(Parameters):
    """What a run takes besides the algorithm's own parameters."""

    link_prefix = ""

    seed: int | None = number(
        None, "Seed", valid=(0, None), help="The same seed repeats a run exactly."
    )
    budget: int | None = number(None, "Budget", valid=(1, None), help="The most evaluations.")
    bounded: bool = choice(
        True, "Stay in the box", help="When off, the box is only the region to start from."
    )


def prepare(
    problem: Problem,
    method: Method | Algorithm,
    preset: str | None = None,
    options: Mapping[str, Any] | None = None,
    budget: int | str | None = None,
    seed: int | str | None = None,
    x0: Any = None,
    bounded: bool | str = True,
) -> Setup:
    """Check a run's arguments, which may still be the text of a link or a command line."""
    algorithm = find_algorithm(method)
    chosen = algorithm.preset(preset)
    settings = RunSettings.read({"budget": budget, "seed": seed, "bounded": bounded})
    return Setup(
        problem=problem,
        algorithm=algorithm,
        preset=chosen,
        parameters=algorithm.configure(chosen, {} if options is None else options, problem.dim),
        budget=settings.budget or chosen.budget(problem.dim),
        seed=secrets.randbits(32) if settings.seed is None else settings.seed,
        x0=None if x0 is None else read_start(x0, problem.bounds, settings.bounded),
        bounded=settings.bounded,
    )


def as_problem(objective: Objective, bounds: Any, vectorized: bool) -> Problem:
    entry = function_called(objective) if isinstance(objective, str) else entry_of(objective)
    if isinstance(entry, Benchmark | OwnFunction):
        dim = None if bounds is None else len(read_bounds(bounds))
        objective = entry.problem(dim)
    if isinstance(objective, Problem):
        if bounds is None:
            return objective
        # Another box may have another minimum.
        return replace(objective, bounds=read_bounds(bounds, objective.dim), f_min=None, x_min=None)
    if not callable(objective):
        raise InputError(
            f"Expected a function or a problem from optviz.benchmark, not {quoted(objective)}."
        )
    return Problem(batch_function(objective, vectorized), read_bounds(bounds), foreign=True)
