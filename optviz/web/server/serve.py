"""Serving the app with waitress."""

import errno
import logging
import multiprocessing
import os
import re
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
import waitress
from waitress import wasyncore

from optviz.core.errors import InputError, quoted
from optviz.web.results.routes import queue, saved
from optviz.web.server import classroom
from optviz.web.server.app import create_app
from optviz.web.server.window import find_webview, show_window

FIRST_PORT = 8050
_PORTS_TO_TRY = 100
_CONNECTIONS = 500  # a browser keeps six open, and Windows can watch 512
_LARGEST_REQUEST = 130_000_000  # waitress stores all of one before any route can refuse it
_OWN_PATHS = ("api", "assets", "vendor")


def serve(
    host: str,
    port: int | None,
    open_browser: bool,
    study: Path | None = None,
    window: bool = False,
    prefix: str = "/",
) -> None:
    """Serve until interrupted, or until the window is closed."""
    webview = find_webview() if window else None
    page = "" if study is None else saved.offer(study)
    if (prefix := read_prefix(prefix)) != "/":
        os.environ["DASH_REQUESTS_PATHNAME_PREFIX"] = prefix
    listener, app = listen(host, port), create_app().server
    connections: dict[int, Any] = {}
    server = waitress.create_server(
        app,
        map=connections,
        sockets=[listener],
        threads=8,
        connection_limit=_most_connections(),
        max_request_body_size=_LARGEST_REQUEST,
        asyncore_use_poll=True,
        channel_timeout=30,  # of idle connections only
        cleanup_interval=5,
        url_prefix=prefix.rstrip("/"),  # taken off, unless the proxy has done that
        channel_request_lookahead=1,  # lets a request notice that its viewer has gone
    )
    # A page load queues more requests than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)

    port = listener.getsockname()[1]
    address = classroom.web_address(host, port) + prefix[1:] + page
    ending = "closing the window" if window else "Ctrl-C"
    print(f"optviz is at {address} ({ending} stops it)", flush=True)
    if addresses := [each + prefix[1:] for each in classroom.class_addresses(host, port)]:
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
        _end_studies()


def read_prefix(text: str) -> str:
    """With a slash at each end."""
    names = [name for name in text.split("/") if name]
    if not all(re.fullmatch(r"[\w~-][\w.~-]*", name, re.ASCII) for name in names):
        raise InputError(
            f"A prefix has letters, digits and - _ . ~, such as /optviz, not {quoted(text)}."
        )
    if names and names[0] in _OWN_PATHS:
        raise InputError(f"The app has a /{names[0]} of its own. Choose another prefix.")
    return "/".join(["", *names, ""])


def _most_connections() -> int:
    """Each is an open file, of which macOS allows 256 until it is asked for more."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= allowed < 2 * _CONNECTIONS:
            allowed = min(most, 2 * _CONNECTIONS) if most >= 0 else 2 * _CONNECTIONS
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, most))
            return allowed // 2
    return _CONNECTIONS


def _end_studies() -> None:
    """Python would wait for their runs, and a user's function may never return."""
    ended = False
    try:
        ended = queue.close()
    finally:  # also after a second Ctrl-C
        if not ended:
            for worker in multiprocessing.active_children():
                with suppress(psutil.Error):
                    psutil.Process(worker.pid).kill()
            queue.close()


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
