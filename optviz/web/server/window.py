"""The app in a window of its own."""

import os
import sys
from importlib.util import find_spec
from types import ModuleType

from optviz.core.errors import InputError

_INSTALL = 'In the clone of optviz, run: pip install ".[desktop]"'


def find_webview() -> ModuleType:
    try:
        import webview
    except ImportError:
        raise InputError(f"--window needs pywebview. {_INSTALL}") from None
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        raise InputError("--window needs a screen, and there is none here.")
    return webview


def show_window(webview: ModuleType, address: str) -> None:
    """Returns once it has been closed."""
    webview.settings["ALLOW_DOWNLOADS"] = True
    webview.create_window("optviz", address, width=1366, height=800, text_select=True)
    # On Linux pywebview tries GTK first, and prints a traceback if that is missing.
    gui = "qt" if sys.platform == "linux" and not find_spec("gi") else None
    try:
        webview.start(gui=gui, private_mode=False)  # or it would forget the theme
    except webview.WebViewException as error:
        raise InputError(f"No window could be opened: {error} {_INSTALL}") from None
