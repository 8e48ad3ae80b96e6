"""`optviz serve`."""

from pathlib import Path
from typing import Annotated

import typer

from optviz.cli import options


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
    files: options.Load = None,
    maps: options.Maps = None,
) -> None:
    """Serve the app and open it in a browser."""
    from optviz.web.server.serve import serve  # late, as Dash is slow to load

    options.load_all(files)
    options.use_maps(maps)
    serve(host, port, open_browser=not no_browser, study=study, window=window, prefix=prefix)
