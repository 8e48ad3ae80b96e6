"""A student as the optimiser: the values at their guesses, and how the algorithms would do."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from optviz.algorithms import find_algorithm
from optviz.core.arrays import Floats
from optviz.core.errors import InputError
from optviz.core.parameters import Parameters, choice, number
from optviz.core.problem import Problem
from optviz.core.runner import Run
from optviz.core.text import interval, read_numbers
from optviz.problems import FAMILIES
from optviz.runs.prepare import prepare
from optviz.studies.statistics import middle, quantile
from optviz.web.links.problem_link import PROBLEM_KEYS, read_problem
from optviz.web.links.query import read_some
from optviz.web.links.run_link import run_query
from optviz.web.playback.wire import json_number

RIVALS = ("nelder-mead", "cma-es", "pso", "de", "moa", "random-search")
SEEDS = range(1, 16)
PATIENCE = 1000  # evaluations in which a rival may catch up


class Game(Parameters):
    link_prefix = ""

    tries: int = number(20, "Tries", valid=(1, 200), help="The student's budget.")
    revealed: bool = choice(False, "Revealed", help="Whether the game is over.")


def play(values: Mapping[str, str]) -> dict[str, Any]:
    problem, game = read_problem(values), read_some(Game, values)
    if problem.dim != 2 or hasattr(problem, "map"):
        raise InputError("Only a function of two coordinates can be searched by hand.", "dim")
    guesses = _guesses(values.get("you", ""), problem)[: game.tries]
    found = np.fmin(problem.function(guesses), np.inf) if len(guesses) else np.empty(0)
    if problem.noise and len(found):
        found = problem.noise(found, np.random.default_rng(0))
    over = game.revealed and len(found) > 0
    return {
        "tries": game.tries,
        "guesses": guesses.tolist(),
        "values": [json_number(value) for value in found.tolist()],
        "rivals": [_rival(name, values, problem, found) for name in _rivals(values)]
        if over
        else None,
        "seeds": len(SEEDS),
        "patience": PATIENCE,
        "mysteries": [e.name for family in list(FAMILIES.values())[:2] for e in family],
    }


def _guesses(text: str, problem: Problem) -> Floats:
    try:
        numbers = read_numbers(text, "you") if text.strip() else []
    except InputError:
        numbers = [np.nan]
    points = np.reshape(numbers[: len(numbers) // 2 * 2], (-1, 2))
    lower, upper = problem.bounds.T
    if len(numbers) % 2 or not ((lower <= points) & (points <= upper)).all():
        sides = " × ".join(interval(*side) for side in problem.bounds)
        raise InputError(f"A guess is a point in the box, as x, y. The box is {sides}.", "you")
    return points


def _rivals(values: Mapping[str, str]) -> list[str]:
    return list(dict.fromkeys([find_algorithm(values.get("algorithm", "pso")).name, *RIVALS]))


def _rival(name: str, values: Mapping[str, str], problem: Problem, yours: Floats) -> dict[str, Any]:
    """Where it stands after as many evaluations, and when it draws level."""
    algorithm, so_far, level = find_algorithm(name), [], []
    for seed in SEEDS[: 1 if algorithm.deterministic else None]:
        setup = prepare(problem, algorithm, budget=PATIENCE, seed=seed)
        spent, best = Run(setup, forgiving=True).finish().history.T
        so_far.append(best[spent <= len(yours)].min(initial=np.inf))
        level.append(spent[best <= yours.min()].min(initial=np.inf))
    run = {key: value for key, value in values.items() if key in PROBLEM_KEYS}
    run |= {
        "algorithm": name,
        "budget": str(PATIENCE),
        "seed": str(SEEDS[middle(np.array(so_far))]),
    }
    return {
        "title": algorithm.title,
        "best": json_number(float(quantile(np.array(so_far), 0.5))),
        "beaten": int((yours.min() < np.array(so_far)).sum()),
        "runs": len(so_far),
        "level": json_number(float(quantile(np.array(level), 0.5))),
        "query": run_query(run),
    }
