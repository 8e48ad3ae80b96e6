"""`optviz run`."""

import json
import math
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from optviz.cli import options
from optviz.core.errors import InputError, quoted
from optviz.core.runner import Run
from optviz.core.text import read_numbers
from optviz.library.show import Playable
from optviz.problems.named import named_problems
from optviz.problems.paths import PathProblem
from optviz.runs.prepare import prepare


def run(
    method: Annotated[str, typer.Argument(help="An algorithm from optviz list.")],
    function: Annotated[
        str, typer.Argument(help="One from optviz list, a formula, or path:MAP:start=X,Y:goal=X,Y.")
    ],
    dim: options.Dimension = None,
    shift: options.Shift = "0",
    box: options.OtherBox = None,
    maximize: options.Maximize = False,
    files: options.Load = None,
    preset: Annotated[str | None, typer.Option(metavar="P", help="Such as paper.")] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="May be repeated.")
    ] = None,
    budget: Annotated[str | None, typer.Option(metavar="N", help="Most evaluations.")] = None,
    seed: Annotated[str | None, typer.Option(metavar="S", help="Repeats a run.")] = None,
    x0: Annotated[str | None, typer.Option(metavar="X,Y", help="The start point.")] = None,
    unbounded: options.Unbounded = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save a page that plays it offline.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Run one algorithm on one function, unwatched, and print the result."""
    options.load_all(files)
    (problem,) = named_problems([function], dim, shift, box, maximize)
    start = None if x0 is None else read_numbers(x0, "x0")
    values = _read_settings(settings or [])
    setup = prepare(problem, method, preset, values, budget, seed, start, not unbounded)
    if html:
        playable = Playable(setup)
        playable.save(html)
    result = playable.result if html else Run(setup).finish()
    report = {
        "algorithm": setup.algorithm.name,
        "function": problem.name,
        "dim": problem.dim,
        "seed": result.seed,
        "x": result.x.tolist(),
        "fun": result.fun,
        **({"largest": 0.0 - result.fun} if problem.maximize else {}),
        "error": None if problem.f_min is None else result.fun - problem.f_min,
        "nfev": result.nfev,
        "nit": result.nit,
        "reason": result.reason,
        "message": result.message,
    }
    if isinstance(problem, PathProblem):
        route = problem.route(result.x)
        counts = {"blocked": len(route.collisions), "slips": len(route.slips)}
        report |= {"length": route.length, **counts, "grid": problem.grid_length}
        if len(route.slips):
            print("optviz: The path slips through a wall between two samples.", file=sys.stderr)
    if as_json:
        print(json.dumps({name: _as_json(value) for name, value in report.items()}))
    else:
        print("\n".join(f"{name:<10}{'unknown' if v is None else v}" for name, v in report.items()))


def _read_settings(settings: Sequence[str]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(setting)}.")
    return dict(setting.split("=", 1) for setting in settings)


def _as_json(value: Any) -> Any:
    """JSON has no NaN and no infinity."""
    return None if isinstance(value, float) and not math.isfinite(value) else value
