"""Where the app's own files are, and those that it serves from other packages."""

import posixpath
import re
from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_IMPORT = re.compile(r'(?<=from ")\.{1,2}/[\w./-]+(?=";)')
_VENDORED = {
    "bootstrap": ("flask_bootstrap", "static/bootstrap5/css"),
    "plotly": ("plotly", "package_data"),
}


def app_folder(name: str) -> Path:
    """Inside the package when installed from a wheel, and beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def vendor_folder(library: str) -> Path:
    package, folder = _VENDORED[library]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(package)
    return Path(spec.origin).parent / folder


def asset(path: str) -> str:
    return (app_folder("assets") / path).read_text("utf-8")


def modules_of(entry: str) -> dict[str, str]:
    """It and all that it imports, with each import named by its path, as for an import map."""
    modules: dict[str, str] = {}

    def add(path: str) -> str:
        if path not in modules:
            modules[path] = ""
            folder = posixpath.dirname(path)
            modules[path] = _IMPORT.sub(
                lambda found: add(posixpath.normpath(f"{folder}/{found[0]}")), asset(path)
            )
        return path

    add(entry)
    return modules
