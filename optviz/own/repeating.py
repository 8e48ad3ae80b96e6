"""Whether a seed repeats a user's run. Scrubbing, links and studies all count on that."""

from functools import lru_cache

import numpy as np

from optviz.algorithms import ALGORITHMS
from optviz.core.errors import InputError
from optviz.core.problem import Problem
from optviz.core.runner import Run, Setup
from optviz.problems import OWN_FUNCTIONS
from optviz.problems.own import OwnFunction

_TRIAL_BUDGET = 300


def unrepeatable(name: str) -> str:
    """A warning about the loaded algorithm or function of this name, if it needs one."""
    if name in OWN_FUNCTIONS and not _same_value_twice(OWN_FUNCTIONS[name]):
        return f"{name} gives different values for the same point, so its runs cannot be repeated."
    source = name in ALGORITHMS and ALGORITHMS[name].source
    if source and not _same_run_twice(name, source):
        return (
            f"{name} makes different runs from the same seed, so links and scrubbing will not "
            "agree. Draw every random number from rng, not from np.random or random."
        )
    return ""


@lru_cache(maxsize=32)
def _same_value_twice(entry: OwnFunction) -> bool:
    problem = entry.problem()
    point = problem.bounds @ (0.37, 0.63)
    try:
        return np.array_equal(problem(point), problem(point), equal_nan=True)
    except InputError:
        return True  # a run will tell of the mistake


@lru_cache(maxsize=32)
def _same_run_twice(name: str, _source: str) -> bool:
    algorithm = ALGORITHMS[name]
    (preset,) = algorithm.presets

    def evaluated() -> bytes:
        seen: list[bytes] = []

        def sphere(points: np.ndarray) -> np.ndarray:
            seen.append(points.tobytes())
            return (points**2).sum(axis=1)

        problem = Problem(sphere, np.array([(-5.0, 5.0)] * 2))
        parameters = algorithm.configure(preset, {}, 2)
        setup = Setup(problem, algorithm, preset, parameters, _TRIAL_BUDGET, 0, None, True)
        Run(setup, forgiving=True).finish()
        return b"".join(seen)

    return evaluated() == evaluated()
