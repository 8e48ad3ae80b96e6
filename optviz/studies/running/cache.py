"""The app's own store of studies, which it keeps small by dropping those least recently used."""

import hashlib
import os
import re
import threading
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

import platformdirs

from optviz.core.errors import InputError
from optviz.core.version import made_by
from optviz.studies.encoding import PLAN
from optviz.studies.folder import FILES, LOCK, locked, write_files
from optviz.studies.plan import Plan

MOST_BYTES = 500_000_000
MOST_STUDIES = 200

_NAME = re.compile(r"[0-9a-f]{24}")
_OWN_FILES = {*FILES, *(f"{name}.part" for name in FILES)}


def cache_folder() -> Path:
    return Path(os.environ.get("OPTVIZ_CACHE") or platformdirs.user_cache_dir("optviz", False))


class Cache:
    def __init__(
        self, root: Path | None = None, most_bytes: int = MOST_BYTES, most: int = MOST_STUDIES
    ) -> None:
        self.root = root or cache_folder() / "studies"
        self._most_bytes = most_bytes
        self._most = most
        self._lock = threading.Lock()

    def name_for(self, plan: Plan) -> str:
        """Changed code gives another name, so a cached run is always the one that Explore shows."""
        return _digest(made_by().encode(), plan.digest)

    def find(self, name: str) -> Path | None:
        path = self.root / name
        if not (_NAME.fullmatch(name) and os.path.isdir(path)):  # noqa: PTH112 - never raises
            return None
        with suppress(OSError):
            os.utime(path)
        return path

    def keep(self, files: Mapping[str, bytes]) -> str:
        """Stores a copy of a study that came from elsewhere, and returns its name."""
        name = _digest(*files.values())
        if not (self.find(name) and (self.root / name / PLAN).exists()):
            self.make_room(incoming=sum(map(len, files.values())))
            # The plan goes last: where it is, the rest is whole.
            write_files(self.root / name, dict(sorted(files.items(), key=lambda f: f[0] == PLAN)))
        return name

    def make_room(self, incoming: int = 0) -> None:
        """Room for one more study. One that is running is locked, and stays."""
        with self._lock:
            sizes = dict(self._oldest_first())
            for path in list(sizes):
                if self._fits(sizes.values(), incoming):
                    return
                if self.drop(path):
                    del sizes[path]
            if not self._fits(sizes.values(), incoming):
                raise InputError(
                    f"The app keeps at most {self._most_bytes / 1e6:g} MB of studies, and those "
                    "that are running fill it. Use the command line for this one."
                )

    def drop(self, path: Path) -> bool:
        try:
            with locked(path):
                for name in _OWN_FILES - {LOCK}:
                    (path / name).unlink(missing_ok=True)
            (path / LOCK).unlink(missing_ok=True)
            path.rmdir()
        except (InputError, OSError):
            return False
        return True

    def _fits(self, sizes: Collection[int], incoming: int) -> bool:
        return len(sizes) < self._most and sum(sizes) + incoming <= self._most_bytes

    def _oldest_first(self) -> list[tuple[Path, int]]:
        """Only folders that the app has named, and that hold nothing but its own files."""
        found = []
        with suppress(OSError):
            for path in self.root.iterdir():
                if _NAME.fullmatch(path.name) and not path.is_symlink():
                    with suppress(OSError):
                        files = list(path.iterdir())
                        if all(file.name in _OWN_FILES for file in files):
                            size = sum(file.stat().st_size for file in files)
                            found.append((path.stat().st_mtime, path, size))
        return [(path, size) for _, path, size in sorted(found)]


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:24]
