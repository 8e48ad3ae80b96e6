"""`optviz compare`."""

from typing import Annotated

import typer

from optviz.cli import options
from optviz.cli.options import option
from optviz.studies.planning import StudySettings, plan_comparison


def compare(
    methods: Annotated[
        list[str], typer.Argument(metavar="METHOD...", help="Such as de, or pso:paper:c1=1.5.")
    ],
    out: options.Out,
    functions: options.Functions = None,
    suite: options.Suite = None,
    runs: Annotated[str, option("N", "How many seeds.")] = "30",
    budget: options.Budget = None,
    seed: options.Seed = "1",
    dim: options.Dimension = None,
    shift: options.Shift = "0",
    box: options.OtherBox = None,
    maximize: options.Maximize = False,
    files: options.Load = None,
    unbounded: options.Unbounded = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    target: options.Target = options.USUAL_TARGET,
    floor: options.Floor = options.USUAL_FLOOR,
    exports: options.Exports = None,
) -> None:
    """Run algorithms with many seeds, and test the differences. Run it again to resume."""
    from optviz.cli.terminal import Terminal  # late, as SciPy is slow to load

    settings = StudySettings.read({"runs": runs, "budget": budget, "seed": seed})
    options.load_all(files)
    problems = options.chosen_problems(functions, suite, dim, shift, box, maximize)
    plan = plan_comparison(methods, problems, settings, bounded=not unbounded)
    Terminal(out, exports, target=target, floor=floor).run(plan, jobs, scheduler)
