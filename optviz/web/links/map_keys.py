"""How a link names a map: by its name, or as NAME~CODE. It can never name a file.

A code that is too long for a link is kept on the server, and the link holds its digest.
"""

import re
import threading
from contextlib import suppress
from pathlib import Path

from optviz.core.errors import InputError
from optviz.problems.paths.atlas import drawn_as, named_map
from optviz.problems.paths.grid import Map, from_code
from optviz.studies.folder import replace_file
from optviz.studies.running.cache import cache_folder

LONGEST_CODE = 4000  # proxies commonly refuse a request line of 8,000 characters
_KEPT = re.compile(r"kept\.[0-9a-f]{24}")
_MOST_ON_DISK, _MOST_IN_MEMORY = 200, 32

_in_memory: dict[str, str] = {}  # also stands in for a disk that cannot be written
_lock = threading.Lock()


def map_for(key: str) -> Map:
    name, tilde, code = key.rpartition("~")
    if not tilde:
        return named_map(key)
    return from_code(
        _recall(code) if _KEPT.fullmatch(code) else code, re.sub(r"[^\w.-]", "", name)[:60]
    )


def key_for(grid: Map) -> str:
    if drawn_as(grid):
        return grid.name
    return f"{grid.name}~{grid.code if len(grid.code) <= LONGEST_CODE else _keep(grid)}"


def _folder() -> Path:
    return cache_folder() / "maps"


def _keep(grid: Map) -> str:
    key = f"kept.{grid.digest}"
    with _lock:
        if key not in _in_memory:
            with suppress(OSError):
                _folder().mkdir(parents=True, exist_ok=True)
                replace_file(_folder() / key, grid.code.encode())
                ours = [path for path in _folder().iterdir() if _KEPT.fullmatch(path.name)]
                for old in sorted(ours, key=lambda path: path.stat().st_mtime)[:-_MOST_ON_DISK]:
                    old.unlink()
        _in_memory[key] = _in_memory.pop(key, grid.code)
        if len(_in_memory) > _MOST_IN_MEMORY:
            del _in_memory[next(iter(_in_memory))]
    return key


def _recall(key: str) -> str:
    try:
        return _in_memory.get(key) or (_folder() / key).read_text("ascii")
    except (OSError, ValueError):
        message = (
            "That map was too large for a link, and this server does not have it. Open its file."
        )
        raise InputError(message, "map") from None
