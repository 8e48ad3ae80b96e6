"""`optviz report`."""

from pathlib import Path
from typing import Annotated

import typer

from optviz.cli import options


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A study's folder.")],
    target: options.Target = options.USUAL_TARGET,
    floor: options.Floor = options.USUAL_FLOOR,
    metric: options.Metric = "error",
    exports: options.Exports = None,
    files: options.Load = None,
) -> None:
    """Print the tables of a saved study, or export them. Nothing is run."""
    from optviz.cli.terminal import Terminal  # late, as SciPy is slow to load

    options.load_all(files)
    Terminal(folder, exports, target=target, floor=floor, metric=metric).show_saved()
