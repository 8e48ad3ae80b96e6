"""Which code this is."""

import hashlib
from functools import cache
from pathlib import Path

import numpy as np

__version__ = "0.1.0"


@cache
def made_by() -> str:
    """Changes with anything that could change a run, also between two releases."""
    digest = hashlib.sha256()
    for folder in ("core", "algorithms", "problems", "runs", "own"):
        for path in sorted((Path(__file__).parent.parent / folder).rglob("*.py")):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"optviz {__version__} ({digest.hexdigest()[:8]}), NumPy {np.__version__}"
