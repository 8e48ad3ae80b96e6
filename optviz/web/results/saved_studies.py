"""Saved studies that the app shows. A link names one; it can never name a path."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from optviz.core import limits
from optviz.core.errors import InputError, quoted
from optviz.core.names import file_name
from optviz.studies.encoding import LOG, PLAN, decode_log, decode_plan
from optviz.studies.folder import read_study
from optviz.studies.plan import Plan
from optviz.studies.records import Study
from optviz.studies.running.cache import Cache


class SavedStudies:
    """`offer` and `receive` return the link to the page that shows the study."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._offered: dict[str, Path] = {}

    def offer(self, path: Path) -> str:
        """For a folder that was named on the command line. It is only ever read."""
        plan = read_study(path).plan
        _check_size(plan)
        name = file_name(path.resolve().name)
        self._offered[name] = path.resolve()
        return _page(plan, name)

    def receive(self, files: Mapping[str, bytes]) -> str:
        """For files that were chosen in a browser."""
        if PLAN not in files:
            raise InputError(f"That folder has no {PLAN}, so it holds no study.")
        plan = decode_plan(files[PLAN])
        _check_size(plan)
        decode_log(plan, files.get(LOG, b""))
        return _page(plan, self._cache.keep({PLAN: files[PLAN], LOG: files.get(LOG, b"")}))

    def find(self, name: str) -> Study:
        path = self._offered.get(name) or self._cache.find(name)
        if path is None:
            raise InputError(
                f"This server has no saved study {quoted(name)}. Open its folder again."
            )
        try:
            stamp = (path / LOG).stat()
        except OSError:
            return read_study(path)
        return _read(path, stamp.st_size, stamp.st_mtime_ns)


@lru_cache(maxsize=4)
def _read(path: Path, *_changes_with_the_log: int) -> Study:
    return read_study(path)


def _page(plan: Plan, name: str) -> str:
    return f"{'sensitivity' if plan.sweep else 'compare'}?study={name}"


def _check_size(plan: Plan) -> None:
    limits.check_study_to_show(len(plan.entrants), len(plan.cases), swept=plan.sweep is not None)
