"""The registries as plain data, for `optviz list` and the manual."""

from typing import Any

from optviz.algorithms import ALGORITHMS
from optviz.core.parameters import Declaration
from optviz.problems import BENCHMARKS, OWN_FUNCTIONS
from optviz.problems.entry import Benchmark
from optviz.problems.own import OwnFunction
from optviz.problems.suites import SUITES, suite


def algorithms() -> list[dict[str, Any]]:
    return [
        {
            "name": algorithm.name,
            "title": algorithm.title,
            "idea": algorithm.idea,
            "citation": algorithm.citation,
            "deterministic": algorithm.deterministic,
            "presets": [preset.name for preset in algorithm.presets],
            "parameters": [_parameter(p) for p in algorithm.parameters.declared().values()],
        }
        for algorithm in ALGORITHMS.values()
    ]


def functions() -> list[dict[str, Any]]:
    """Boxes and optima are those in two dimensions, or else in the least that a function has."""
    return [*map(_function, BENCHMARKS.values()), *map(_function, OWN_FUNCTIONS.values())]


def suites() -> dict[str, list[dict[str, Any]]]:
    """`box` is given where it is not the function's own."""
    return {
        name: [{"name": each.name, "dim": each.dim, "box": each.box} for each in suite(name)]
        for name in SUITES
    }


def _parameter(declaration: Declaration) -> dict[str, Any]:
    low, high = declaration.valid or (None, None)
    return {
        "name": declaration.name,
        "type": declaration.kind,
        "default": declaration.default,
        "min": low,
        "max": high,
        "choices": list(declaration.choices) or None,
        "help": declaration.help,
    }


def _function(entry: Benchmark | OwnFunction) -> dict[str, Any]:
    problem = entry.problem()
    return {
        "name": entry.name,
        "alias": entry.alias or None,
        "title": entry.title,
        "formula": entry.formula,
        "difficulty": entry.difficulty,
        "min_dim": entry.dims[0],
        "max_dim": entry.dims[-1],
        "dimensions": entry.dims_in_words,
        "bounds": problem.bounds.tolist(),
        "f_min": problem.f_min,
        "x_min": None if problem.x_min is None else problem.x_min.tolist(),
        "noisy": problem.noise is not None,
    }
