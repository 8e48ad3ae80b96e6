"""Where the app's own files are, and those that it serves from other packages."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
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
