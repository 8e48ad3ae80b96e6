"""Serving the app with waitress."""

import errno
import logging
import signal
import socket
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import waitress
from waitress import wasyncore

from optviz.core.errors import InputError, quoted
from optviz.web import classroom
from optviz.web.app import create_app
from optviz.web.study_routes import queue, saved
from optviz.web.window import find_webview, show_window

FIRST_PORT = 8050
_PORTS_TO_TRY = 100


def serve(
    host: str, port: int | None, open_browser: bool, study: Path | None = None, window: bool = False
) -> None:
    """Serve until interrupted, or until the window is closed."""
    webview = find_webview() if window else None
    page = "" if study is None else saved.offer(study)
    listener, app = listen(host, port), create_app().server
    connections: dict[int, Any] = {}
    server = waitress.create_server(
        app,
        map=connections,
        sockets=[listener],
        threads=8,
        channel_request_lookahead=1,  # lets a request notice that its viewer has gone
    )
    # A page load queues more requests than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)

    port = listener.getsockname()[1]
    address, ending = (
        classroom.web_address(host, port) + page,
        "closing the window" if window else "Ctrl-C",
    )
    print(f"optviz is at {address} ({ending} stops it)", flush=True)
    if addresses := classroom.class_addresses(host, port):
        app.config[classroom.SETTING] = addresses[0]
        classroom.print_invitation(addresses)
    if open_browser and not window:  # in a thread, as some browsers do not return until closed
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    if threading.current_thread() is threading.main_thread() and not window:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that workers end tidily
    try:
        if webview:
            with _in_background(server, connections):  # a window must have the main thread
                show_window(webview, address)
        else:
            server.run()
    finally:
        queue.close()  # or Python would wait for its runs to end


@contextmanager
def _in_background(server: Any, connections: dict[int, Any]) -> Iterator[None]:
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield
    finally:
        server.trigger.pull_trigger(lambda: wasyncore.close_all(connections))  # in its own thread
        thread.join(timeout=5)


def listen(host: str, port: int | None) -> socket.socket:
    """A listening socket on the port asked for, or else on the first free one from FIRST_PORT."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    ports = range(FIRST_PORT, FIRST_PORT + _PORTS_TO_TRY) if port is None else [port]
    for candidate in ports:
        try:
            return socket.create_server((host, candidate), family=family)
        except (OSError, TypeError) as error:
            # Windows answers EACCES for a port that it has reserved.
            if getattr(error, "errno", None) not in (errno.EADDRINUSE, errno.EACCES):
                raise InputError(f"Cannot listen on host {quoted(host)}: {error}") from None
    taken = f"Every port from {ports[0]} to {ports[-1]}" if port is None else f"Port {port}"
    raise InputError(f"{taken} is taken or reserved. Choose another with --port.")
