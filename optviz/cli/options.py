"""The commands for studies. Each imports the engine late, as SciPy is slow to load."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from optviz.core.errors import InputError
from optviz.core.problem import Problem
from optviz.own.loading import load
from optviz.own.trials import warning_for
from optviz.problems import suites
from optviz.problems.named import named_problems
from optviz.studies.planning import FLOOR, TARGET, StudySettings, plan_cases, plan_comparison

_TARGET, _FLOOR = str(TARGET), str(FLOOR)


def option(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help)


Functions = Annotated[
    list[str] | None, option("F", "As in optviz run. May be repeated.", "--function")
]
Suite = Annotated[str | None, option("NAME", "A paper's functions, in its dimensions and boxes.")]
Out = Annotated[Path, option("DIR", "The study's folder.")]
Budget = Annotated[str | None, option("N", "Evaluations a run; 1000 a dimension by default.")]
Seed = Annotated[str, option("S", "The first seed.")]
Dimension = Annotated[str | None, option("D", "How many coordinates; 2 where it exists.")]
OtherBox = Annotated[
    str | None, option("LOW,HIGH", "For every coordinate; a formula takes a pair each too.")
]
Maximize = Annotated[bool, typer.Option("--maximize", "--maximise", help="Of a formula.")]
Load = Annotated[
    list[Path] | None,
    option("FILE.py", "Add its algorithms and functions. May be repeated.", "--load"),
]
Unbounded = Annotated[
    bool, typer.Option("--unbounded", help="The box is only the region to start from.")
]
Shift = Annotated[str, option("SHARE", "Move the optimum.")]
Jobs = Annotated[str | None, option("N", "Processes; all cores by default.")]
Scheduler = Annotated[str | None, option("ADDRESS", "Run on this Dask cluster.")]
Target = Annotated[str, option("ERROR", "The error that counts as a success.")]
Floor = Annotated[str, option("ERROR", "Compare errors to this precision.")]
Metric = Annotated[str, option("M", "For a sweep: error, success, evaluations or ert.")]
Exports = Annotated[
    list[str] | None,
    option("FORMATS", "Any of csv,markdown,latex,svg,png,ioh, into DIR/export.", "--export"),
]


def compare(
    methods: Annotated[
        list[str], typer.Argument(metavar="METHOD...", help="Such as de, or pso:paper:c1=1.5.")
    ],
    out: Out,
    functions: Functions = None,
    suite: Suite = None,
    runs: Annotated[str, option("N", "How many seeds.")] = "30",
    budget: Budget = None,
    seed: Seed = "1",
    dim: Dimension = None,
    shift: Shift = "0",
    box: OtherBox = None,
    maximize: Maximize = False,
    files: Load = None,
    unbounded: Unbounded = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    target: Target = _TARGET,
    floor: Floor = _FLOOR,
    exports: Exports = None,
) -> None:
    """Run algorithms with many seeds, and test the differences. Run it again to resume."""
    from optviz.cli.terminal import Terminal

    settings = StudySettings.read({"runs": runs, "budget": budget, "seed": seed})
    load_all(files)
    problems = _problems(functions, suite, dim, shift, box, maximize)
    plan = plan_comparison(methods, problems, settings, bounded=not unbounded)
    Terminal(out, exports, target=target, floor=floor).run(plan, jobs, scheduler)


def sweep(
    method: Annotated[str, typer.Argument(help="Such as de, or pso:paper:c1=1.5.")],
    out: Out,
    functions: Functions = None,
    suite: Suite = None,
    vary: Annotated[
        list[str] | None,
        option("NAME=LOW:HIGH:COUNT", "Or NAME=A,B,C, or NAME alone. May be repeated."),
    ] = None,
    design: Annotated[str, option("D", "grid, each, sobol or starts.")] = "grid",
    samples: Annotated[str | None, option("N", "How finely the design samples.")] = None,
    metric: Metric = "error",
    runs: Annotated[
        str | None, option("N", "Seeds a setting: 10, or 1 for sobol and starts.")
    ] = None,
    budget: Budget = None,
    seed: Seed = "1",
    dim: Dimension = None,
    shift: Shift = "0",
    box: OtherBox = None,
    maximize: Maximize = False,
    files: Load = None,
    unbounded: Unbounded = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    target: Target = _TARGET,
    floor: Floor = _FLOOR,
    exports: Exports = None,
) -> None:
    """Run one algorithm with many settings, and check the best. Run it again to resume."""
    from optviz.cli.terminal import Terminal
    from optviz.studies.sweeps.designs import plan_sweep, read_settings

    layout, settings = read_settings(design, samples, runs, budget, seed)
    load_all(files)
    problems = _problems(functions, suite, dim, shift, box, maximize)
    cases = plan_cases(problems, None, 0, settings.budget, not unbounded)
    plan = plan_sweep(method, cases, vary or None, layout, settings)
    Terminal(out, exports, target=target, floor=floor, metric=metric).run(plan, jobs, scheduler)


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A study's folder.")],
    target: Target = _TARGET,
    floor: Floor = _FLOOR,
    metric: Metric = "error",
    exports: Exports = None,
    files: Load = None,
) -> None:
    """Print the tables of a saved study, or export them. Nothing is run."""
    from optviz.cli.terminal import Terminal

    load_all(files)
    Terminal(folder, exports, target=target, floor=floor, metric=metric).show_saved()


def load_all(files: list[Path] | None) -> None:
    for name in [name for file in files or () for name in load(file)]:
        if warning := warning_for(name):
            print(f"optviz: {warning}", file=sys.stderr)


def _problems(
    functions: list[str] | None,
    suite: str | None,
    dim: str | None,
    shift: Any,
    box: str | None,
    maximize: bool,
) -> list[Problem]:
    if not functions:
        if suite is None:
            raise InputError("Name what to run on, with --function or --suite.")
        if dim or box or maximize:
            raise InputError(
                "A suite has its own dimensions and boxes: drop --dim, --box and --maximize."
            )
    named = named_problems(functions or (), dim, shift, box, maximize)
    return named + ([] if suite is None else suites.suite(suite, shift))
