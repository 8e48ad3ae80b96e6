"""`--load`: runs a user's file, whose decorators register what is in it. Edits are picked up."""

import hashlib
import importlib
import linecache
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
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
    # Itself, and the modules beside it that it uses.
    parts: list[Path] = field(default_factory=list)
    stamp: object = None  # changes with any of them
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
        parts, before = [path], [dict(registry) for registry in _REGISTRIES]
        quoted_from = (
            {str(path): linecache.cache[str(path)]} if str(path) in linecache.cache else {}
        )
        try:
            with _modules_beside(path, parts):
                _run(path)
            names = _added(path, before)
        except BaseException:
            linecache.cache.update(quoted_from)
            for registry, kept in zip(_REGISTRIES, before, strict=True):
                registry.update(kept)
                for name in registry.keys() - kept.keys():
                    del registry[name]
            raise
        for place, name in _files.get(path, _File()).names - names:
            _REGISTRIES[place].pop(name, None)
        for place, name in names if parts[1:] else ():
            entry = _REGISTRIES[place][name]
            _REGISTRIES[place][name] = replace(entry, source=_digest(parts))
        _files[path] = _File(parts, _stamp(parts), names)
    return [name for _, name in sorted(names)]


def refresh() -> None:
    """Loads again whatever has been edited. A file that fails keeps its last good version."""
    with _lock:
        for path, file in list(_files.items()):
            if (stamp := _stamp(file.parts)) != file.stamp:
                try:
                    load(path)
                except InputError as error:
                    file.stamp, file.fault = stamp, str(error)


def faults() -> list[str]:
    heading = "This edit could not be loaded, so an earlier version is still running."
    return [f"{heading} {file.fault}" for file in _files.values() if file.fault]


def edition() -> str:
    """Changes whenever a loaded file does, for what is remembered of its runs."""
    return repr([file.stamp for file in list(_files.values())])


def _stamp(parts: list[Path]) -> object:
    try:
        return [(status.st_mtime_ns, status.st_size) for status in map(Path.stat, parts)]
    except OSError:
        return None


def _digest(parts: list[Path]) -> str:
    return hashlib.sha256(b"\0".join(map(Path.read_bytes, parts))).hexdigest()[:12]


@contextmanager
def _modules_beside(path: Path, found: list[Path]) -> Iterator[None]:
    """Lets it import them, and then forgets them, like the file itself. What cannot be imported
    travels to workers whole, and is read afresh after an edit."""
    folder, known, wrote = path.parent, set(sys.modules), sys.dont_write_bytecode
    if str(folder) not in sys.path:
        sys.path.append(str(folder))
    sys.dont_write_bytecode = True  # a compiled copy could miss a quick edit
    importlib.invalidate_caches()
    try:
        yield
    finally:
        sys.dont_write_bytecode = wrote
        sys.modules.pop(_MODULE, None)
        for name in sorted(sys.modules.keys() - known):
            top = name.partition(".")[0]
            file = Path(getattr(sys.modules[name], "__file__", None) or "")
            own = file == folder / f"{top}.py" or file.is_relative_to(folder / top)
            if own and file.suffix == ".py" and top not in known:
                found.append(file)
                del sys.modules[name]


def _run(path: Path) -> None:
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if b"\0" in source:
        raise InputError(f"{path.name} is not Python source in UTF-8. Save it as that.")
    # With no time, Python never reads it again: messages quote the very text that is running.
    lines = [line.decode("utf-8-sig", "replace") for line in source.splitlines()]
    linecache.cache[str(path)] = len(source), None, [f"{line}\n" for line in lines], str(path)
    try:
        code = compile(source, str(path), "exec", dont_inherit=True)
    except SyntaxError as error:
        raise syntax_mistake(error) from None
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(path)
    try:
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise mistake_in(str(path), 1, error, code) from error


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
