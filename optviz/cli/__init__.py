"""The command line: optviz serve, list and run. cli_studies.py and cli_papers.py have the rest."""

import json
import math
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.table import Column, Table

from optviz import __version__
from optviz.cli import listing as catalogue
from optviz.cli import options as cli_studies
from optviz.cli import reproduce as cli_papers
from optviz.cli.options import Dimension, Load, Maximize, OtherBox, Shift, Unbounded, load_all
from optviz.cli.reproduce import Maps, use_maps
from optviz.core.errors import InputError, quoted
from optviz.core.runner import Run
from optviz.core.text import read_numbers
from optviz.library.show import Playable
from optviz.problems.named import named_problems
from optviz.problems.paths import PathProblem
from optviz.problems.paths.atlas import DRAWN
from optviz.problems.suites import SUITES
from optviz.runs.prepare import prepare

app = typer.Typer(
    help="Watch derivative-free optimisers work. With no command, optviz serves the app.",
    add_completion=False,
    context_settings={"help_option_names": ["--help", "-h"]},
    pretty_exceptions_enable=False,
)
_SWITCHES = ("--json", "--unbounded", "--maximize", "--maximise")  # of optviz run
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="By default, the first free from 8050.")
    ] = None,
    prefix: Annotated[str, typer.Option(metavar="/PATH", help="Its path behind a proxy.")] = "/",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only serve.")] = False,
    window: Annotated[bool, typer.Option("--window", help="In a window of its own.")] = False,
    study: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Open this saved study.")
    ] = None,
    files: Load = None,
    maps: Maps = None,
) -> None:
    """Serve the app and open it in a browser."""
    from optviz.web.server.serve import (
        serve,  # Dash is slow to import, and only this command needs it
    )

    load_all(files)
    use_maps(maps)
    serve(host, port, open_browser=not no_browser, study=study, window=window, prefix=prefix)


@app.command("list")
def list_all(as_json: AsJson = False, files: Load = None) -> None:
    """List the algorithms, with their presets and parameters, and the functions."""
    load_all(files)
    algorithms, functions = catalogue.algorithms(), catalogue.functions()
    if as_json:
        listed = {
            "algorithms": algorithms,
            "functions": functions,
            "suites": catalogue.suites(),
            "maps": list(DRAWN),
        }
        print(json.dumps(listed, indent=2))
        return
    methods = Table("Algorithm", "Presets", "Parameters and their defaults", show_lines=True)
    for entry in algorithms:
        defaults = " ".join(f"{p['name']}={p['default']}" for p in entry["parameters"])
        methods.add_row(entry["name"], ", ".join(entry["presets"]), defaults)
    problems = Table(Column("Function", no_wrap=True), "Also", "Dimensions", "Box", "Minimum")
    for entry in functions:
        box = ", ".join(dict.fromkeys(f"{low:g} to {high:g}" for low, high in entry["bounds"]))
        least = "unknown" if entry["f_min"] is None else f"{entry['f_min']:.8g}"
        problems.add_row(entry["name"], entry["alias"], entry["dimensions"], box, least)
    Console().print(methods, problems, f"Suites: {', '.join(SUITES)}")
    print(f"Maps: {', '.join(DRAWN)}")


@app.command()
def run(
    method: Annotated[str, typer.Argument(help="An algorithm from optviz list.")],
    function: Annotated[
        str, typer.Argument(help="One from optviz list, a formula, or path:MAP:start=X,Y:goal=X,Y.")
    ],
    dim: Dimension = None,
    shift: Shift = "0",
    box: OtherBox = None,
    maximize: Maximize = False,
    files: Load = None,
    preset: Annotated[str | None, typer.Option(metavar="P", help="Such as paper.")] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="May be repeated.")
    ] = None,
    budget: Annotated[str | None, typer.Option(metavar="N", help="Most evaluations.")] = None,
    seed: Annotated[str | None, typer.Option(metavar="S", help="Repeats a run.")] = None,
    x0: Annotated[str | None, typer.Option(metavar="X,Y", help="The start point.")] = None,
    unbounded: Unbounded = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save a page that plays it offline.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run one algorithm on one function, unwatched, and print the result."""
    load_all(files)
    (problem,) = named_problems([function], dim, shift, box, maximize)
    start = None if x0 is None else read_numbers(x0, "x0")
    options = _read_settings(settings or [])
    setup = prepare(problem, method, preset, options, budget, seed, start, not unbounded)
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


app.command()(cli_studies.compare)
app.command()(cli_studies.sweep)
app.command()(cli_studies.report)
app.command()(cli_papers.reproduce)


def _read_settings(settings: Sequence[str]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(setting)}.")
    return dict(setting.split("=", 1) for setting in settings)


def _as_json(value: Any) -> Any:
    """JSON has no NaN and no infinity."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _in_order(arguments: list[str]) -> list[str]:
    """With the command first: serve, unless another follows the files to load."""
    loads = 0
    while (word := "".join(arguments[loads : loads + 1])).partition("=")[0] == "--load":
        loads += 1 if "=" in word else 2
    first, *rest = arguments[loads:] or ["serve"]
    if first.startswith("-") and first not in ("--help", "-h"):
        return ["serve", *arguments]
    for place, (before, word) in enumerate(zip(["run", *rest], rest, strict=False)):
        is_value = before.startswith("--") and "=" not in before and before not in _SWITCHES
        if first == "run" and re.match("-(?!h$)[^-]", word) and not is_value:
            rest[place] = f" {word}"  # a formula such as -x^2 is no option
    return [first, *arguments[:loads], *rest]


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if arguments == ["--version"]:
        print(f"optviz {__version__}")
        return
    try:
        arguments = _in_order(arguments)
        sys.exit(app(arguments, prog_name="optviz", standalone_mode=False))
    except (InputError, typer.TyperException) as error:
        message = error.format_message() if isinstance(error, typer.TyperException) else str(error)
        print(f"optviz: {' '.join(message.split())}", file=sys.stderr)
        sys.exit(2)
