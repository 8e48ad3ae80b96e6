"""`--load`: runs a user's file, whose decorators register what is in it. Edits are picked up."""

import linecache
import os
import sys
import threading
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any

from optviz.algorithms import ALGORITHMS
from optviz.core.errors import InputError, quoted
from optviz.core.mistakes import mistake_in, syntax_mistake
from optviz.problems import OWN_FUNCTIONS

_REGISTRIES: tuple[dict[str, Any], ...] = (ALGORITHMS, OWN_FUNCTIONS)
_MODULE = "_optviz_loaded"


@dataclass
class _File:
    stamp: object = None  # changes with the file
    names: set[tuple[int, str]] = field(default_factory=set)  # by their registry's place
    fault: str = ""  # why its last edit could not be loaded


_files: dict[Path, _File] = {}
_lock = threading.RLock()


def load(file: str | os.PathLike[str]) -> list[str]:
    """Runs a Python file, and returns the names of the algorithms and functions that it adds.

    Raises:
        InputError: With the file's line, if it cannot be run. Nothing of it is then added.
    """
    if not isinstance(file, str | os.PathLike) or "\0" in str(file):
        raise InputError(f"Expected the path of a Python file, not {quoted(file)}.")
    path = Path(os.path.expanduser(file)).resolve()  # noqa: PTH111 - Path's own can raise
    with _lock:
        stamp, before = _stamp(path), [dict(registry) for registry in _REGISTRIES]
        try:
            _run(path)
            names = _added(path, before)
        except BaseException:
            for registry, kept in zip(_REGISTRIES, before, strict=True):
                registry.update(kept)
                for name in registry.keys() - kept.keys():
                    del registry[name]
            raise
        for place, name in _files.get(path, _File()).names - names:
            _REGISTRIES[place].pop(name, None)
        _files[path] = _File(stamp, names)
    return [name for _, name in sorted(names)]


def refresh() -> None:
    """Loads again whatever has been edited. A file that fails keeps its last good version."""
    with _lock:
        for path, file in list(_files.items()):
            if (stamp := _stamp(path)) != file.stamp:
                try:
                    load(path)
                except InputError as error:
                    file.stamp, file.fault = stamp, str(error)


def faults() -> list[str]:
    return [f"{f.fault} — Its last good version is in use." for f in _files.values() if f.fault]


def edition() -> str:
    """Changes whenever a loaded file does, for what is remembered of its runs."""
    return repr([file.stamp for file in list(_files.values())])


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _run(path: Path) -> None:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if b"\0" in source:
        raise InputError(f"{path.name} is not Python source in UTF-8. Save it as that.")
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # for the modules beside it
    linecache.cache.pop(str(path), None)
    try:
        code = compile(source, str(path), "exec", dont_inherit=True)
    except SyntaxError as error:
        raise syntax_mistake(error) from None
    # Once it has run, the module cannot be imported, so its functions travel to workers whole.
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(path)
    try:
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise mistake_in(str(path), 1, error, code) from error
    finally:
        sys.modules.pop(_MODULE, None)


def _added(path: Path, before: list[dict[str, Any]]) -> set[tuple[int, str]]:
    names = {
        (place, name)
        for place, registry in enumerate(_REGISTRIES)
        for name, entry in registry.items()
        if entry is not before[place].get(name)
    }
    if not names:
        raise InputError(
            f"{path.name} adds nothing. Put @optviz.algorithm above a generator function, or "
            "@optviz.function(bounds=…) above an objective."
        )
    for other, file in _files.items():
        if other != path and (shared := sorted(file.names & names)):
            raise InputError(f"Both {other} and {path} define {shared[0][1]}. Rename one.")
    return names
