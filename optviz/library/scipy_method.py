"""Any algorithm as the `method` of `scipy.optimize.minimize`."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from optviz.algorithms import find_algorithm
from optviz.core import limits
from optviz.core.arrays import Floats
from optviz.core.errors import InputError
from optviz.core.parameters import Parameters, number
from optviz.core.problem import Problem, batch_function, read_bounds, read_start
from optviz.core.runner import Run
from optviz.runs.prepare import prepare

_RUN_OPTIONS = ("preset", "budget", "seed")
_SYNONYMS = {"maxfev": "budget", "rng": "seed"}
_UNUSED = ("jac", "hess", "hessp")
_STATUS = {"converged": 0, "budget": 1, "iterations": 2, "diverged": 3, "callback": 99}


class _Limit(Parameters):
    link_prefix = ""

    maxiter: int | None = number(None, "Iterations", valid=(1, None), help="The most.")


def scipy_method(method: Any = "nm-pso", **defaults: Any) -> Callable[..., Any]:
    """An algorithm for `scipy.optimize.minimize(fun, x0, method=…)`.

    Its `options`, and `defaults` here, are the algorithm's parameters and `preset`, `budget` (or
    `maxfev`), `seed`, `maxiter` and `disp`. Without bounds the search sets out from the box
    x0 ± max(1, |x0|), and may leave it.
    """
    algorithm = find_algorithm(method)

    def minimize(
        fun: Callable[..., Any],
        x0: Any,
        args: tuple[Any, ...] = (),
        bounds: Any = None,
        constraints: Any = (),
        callback: Callable[..., Any] | None = None,
        **given: Any,
    ) -> Any:
        from scipy.optimize import OptimizeResult

        if constraints:
            raise InputError(f"{algorithm.title} takes bounds, but no other constraints.")
        options = {
            _SYNONYMS.get(name, name): value
            for name, value in (*defaults.items(), *given.items())
            if value is not None
        }
        if "tol" in options and "tolerance" in algorithm.parameters.declared():
            tol = options.pop("tol")
            options["tolerance"] = given.get("tolerance", tol)
        for name in (*_UNUSED, "tol"):
            if options.pop(name, None) is not None:
                warnings.warn(f"{algorithm.title} does not use {name}.", RuntimeWarning, 3)
        maxiter = _Limit.read({"maxiter": options.pop("maxiter", None)}).maxiter
        disp = options.pop("disp", False)
        settings = {name: options.pop(name, None) for name in _RUN_OPTIONS}

        box, x0, bounded = _box(bounds, x0)
        problem = Problem(batch_function(lambda x: fun(x, *args), vectorized=False), box)
        run = Run(prepare(problem, algorithm, options=options, x0=x0, bounded=bounded, **settings))
        halt = _drive(run, maxiter, callback)
        result = run.result()
        reason, message = halt or (result.reason, result.message)
        if disp:
            print(f"{message} f = {result.fun:g} after {result.nfev:,} evaluations.")
        return OptimizeResult(
            {name: getattr(result, name) for name in ("x", "fun", "nfev", "nit", "seed")},
            success=result.success and reason != "callback",
            status=_STATUS[reason],
            message=message,
        )

    return minimize


def _box(bounds: Any, x0: Any) -> tuple[Floats, Floats, bool]:
    """With the start in it, and whether the search must stay in it."""
    everywhere = np.tile([-limits.COORDINATE, limits.COORDINATE], (np.size(x0), 1))
    start = read_start(x0, everywhere, bounded=False)
    pairs = np.column_stack([bounds.lb, bounds.ub]).tolist() if hasattr(bounds, "lb") else bounds
    pairs = list(pairs) if isinstance(pairs, Iterable) else pairs
    if pairs is None or (isinstance(pairs, list) and pairs and all(map(_is_open, pairs))):
        reach = np.maximum(1, np.abs(start))
        return read_bounds(np.column_stack([start - reach, start + reach])), start, False
    box = read_bounds(pairs * len(start) if pairs and len(pairs) == 1 else pairs, len(start))
    inside = np.clip(start, *box.T)
    if (inside != start).any():
        warnings.warn("x0 is outside the bounds, and was moved onto them.", RuntimeWarning, 4)
    return box, inside, True


def _is_open(pair: Any) -> bool:
    return np.shape(pair) == (2,) and pair[0] in (None, -np.inf) and pair[1] in (None, np.inf)


def _drive(
    run: Run, maxiter: int | None, callback: Callable[..., Any] | None
) -> tuple[str, str] | None:
    """Calls back after each iteration. Returns the reason and message, if it cut the run short."""
    halt: tuple[str, str] | None = None

    def after_iteration() -> bool:
        nonlocal halt
        try:
            if callback:
                _call_back(callback, run)
        except StopIteration:
            halt = "callback", "The callback raised StopIteration."
        if not halt and run.gate.nit == maxiter:
            halt = "iterations", "The last iteration is done."
        return halt is not None

    run.gate.halts_after_iteration = after_iteration
    run.finish()
    return halt


def _call_back(callback: Callable[..., Any], run: Run) -> None:
    from scipy.optimize import OptimizeResult

    gate = run.gate
    try:
        wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:  # a built-in may have no signature
        wants_result = False
    if wants_result:
        so_far = OptimizeResult(x=gate.best_x.copy(), fun=gate.best_f, nit=gate.nit, nfev=gate.nfev)
        callback(intermediate_result=so_far)
    else:
        callback(gate.best_x.copy())
