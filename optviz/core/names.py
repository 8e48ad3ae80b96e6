"""Looking things up by the names that people type."""

import difflib
import re
from collections.abc import Mapping
from typing import Any, TypeVar

from optviz.core.errors import InputError, quoted

T = TypeVar("T")

_MARK = "_optviz_entry"


def mark(function: Any, entry: object) -> None:
    """Lets a decorated function stand for its entry in a registry."""
    setattr(function, _MARK, (function, entry))


def entry_of(given: object) -> Any:
    """None for anything else, a wrapper that has copied the mark included."""
    function, entry = getattr(given, _MARK, (None, None))
    return entry if function is given else None


def registered_name(given: Any, among: Mapping[str, object]) -> Any:
    """A study goes by names, so it cannot take a function whose name another has taken over."""
    entry = entry_of(given)
    if entry is None:
        return given
    name = entry.name
    if among.get(name) is not entry:
        raise InputError(f"Another {name} has been defined since this one. Give each a name=.")
    return name


def _plain(name: str) -> str:
    return re.sub(r"[\s_\-–]", "", name).casefold()


def same_name(a: str, b: str) -> bool:
    return _plain(a) == _plain(b)


def look_up(name: object, among: Mapping[str, T], what: str, field: str) -> T:
    """Find `name`, ignoring case, spaces, hyphens and underscores; a miss suggests the nearest."""
    if isinstance(name, str) and name in among:
        return among[name]
    known = {_plain(key): key for key in among}
    wanted = _plain(name) if isinstance(name, str) else ""
    if wanted in known:
        return among[known[wanted]]
    nearest = difflib.get_close_matches(wanted[:100], known, n=1, cutoff=0.5)
    hint = f"Did you mean '{known[nearest[0]]}'?" if nearest else f"Choose from {', '.join(among)}."
    raise InputError(f"Unknown {what} {quoted(name)}. {hint}", field)


def file_name(label: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", label).strip("-").lower()[:60] or "unnamed"
