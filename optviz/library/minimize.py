"""`minimize` and `steps`: one run, unwatched or a step at a time."""

from collections.abc import Iterator, Mapping
from typing import Any

from optviz.core.results import Result, Step
from optviz.core.runner import Run
from optviz.runs.prepare import Method, Objective, as_problem, prepare


def minimize(
    problem_or_callable: Objective,
    bounds: Any = None,
    *,
    method: Method = "nm-pso",
    preset: str | None = None,
    options: Mapping[str, Any] | None = None,
    budget: int | None = None,
    seed: int | None = None,
    x0: Any = None,
    vectorized: bool = False,
    bounded: bool = True,
) -> Result:
    """Minimise a problem, or a callable over `bounds`.

    Args:
        problem_or_callable: A benchmark or its name, or a function of one point.
        bounds: A (lower, upper) pair for each coordinate. Replaces a problem's own box.
        method: An algorithm; `optviz list` names them, with their presets and parameters.
        preset: Named parameter values, such as "paper".
        options: Parameter values that override the preset's.
        budget: The most evaluations to spend. Each preset has a default.
        seed: Repeats a run exactly. Without it a fresh one is drawn, and kept in the result.
        x0: Where a single-point method starts; a population includes it.
        vectorized: Whether the callable takes an (n, dim) array and returns n values.
        bounded: If false, the box is only the region to start from.

    Raises:
        InputError: For any argument that cannot be used. The objective's own exceptions pass.
    """
    problem = as_problem(problem_or_callable, bounds, vectorized)
    return Run(prepare(problem, method, preset, options, budget, seed, x0, bounded)).finish()


def steps(
    problem_or_callable: Objective,
    bounds: Any = None,
    *,
    method: Method = "nm-pso",
    preset: str | None = None,
    options: Mapping[str, Any] | None = None,
    budget: int | None = None,
    seed: int | None = None,
    x0: Any = None,
    vectorized: bool = False,
    bounded: bool = True,
) -> Iterator[Step]:
    """The run that `minimize` makes with the same arguments, one step at a time.

    The arguments are checked at once, but nothing is evaluated until a step is asked for.
    The last step's `result` is what `minimize` returns.
    """
    problem = as_problem(problem_or_callable, bounds, vectorized)
    setup = prepare(problem, method, preset, options, budget, seed, x0, bounded)
    setup.check_watchable()
    return Run(setup).steps()
