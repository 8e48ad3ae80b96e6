"""`optviz sweep`."""

from typing import Annotated

import typer

from optviz.cli import options
from optviz.cli.options import option
from optviz.studies.planning import plan_cases


def sweep(
    method: Annotated[str, typer.Argument(help="Such as de, or pso:paper:c1=1.5.")],
    out: options.Out,
    functions: options.Functions = None,
    suite: options.Suite = None,
    vary: Annotated[
        list[str] | None,
        option("NAME=LOW:HIGH:COUNT", "Or NAME=A,B,C, or NAME alone. May be repeated."),
    ] = None,
    design: Annotated[str, option("D", "grid, each, sobol or starts.")] = "grid",
    samples: Annotated[str | None, option("N", "How finely the design samples.")] = None,
    metric: options.Metric = "error",
    runs: Annotated[
        str | None, option("N", "Seeds a setting: 10, or 1 for sobol and starts.")
    ] = None,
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
    """Run one algorithm with many settings, and check the best. Run it again to resume."""
    from optviz.cli.terminal import Terminal  # late, as SciPy is slow to load
    from optviz.studies.sweeps.designs import plan_sweep, read_settings

    layout, settings = read_settings(design, samples, runs, budget, seed)
    options.load_all(files)
    problems = options.chosen_problems(functions, suite, dim, shift, box, maximize)
    cases = plan_cases(problems, None, 0, settings.budget, not unbounded)
    plan = plan_sweep(method, cases, vary or None, layout, settings)
    Terminal(out, exports, target=target, floor=floor, metric=metric).run(plan, jobs, scheduler)
