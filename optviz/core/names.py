"""Looking things up by the names that people type."""

import difflib
import re
from collections.abc import Mapping
from typing import TypeVar

from optviz.core.errors import InputError, quoted

T = TypeVar("T")

REGISTERED_AS = "optviz_name"  # the attribute by which a decorated function stands for its name


def _plain(name: str) -> str:
    return re.sub(r"[\s_\-–]", "", name).casefold()


def same_name(a: str, b: str) -> bool:
    return _plain(a) == _plain(b)


def look_up(name: object, among: Mapping[str, T], what: str, field: str) -> T:
    """Find `name`, ignoring case, spaces, hyphens and underscores; a miss suggests the nearest."""
    name = getattr(name, REGISTERED_AS, name)
    if isinstance(name, str) and name in among:
        return among[name]
    known = {_plain(key): key for key in among}
    wanted = _plain(name) if isinstance(name, str) else ""
    if wanted in known:
        return among[known[wanted]]
    nearest = difflib.get_close_matches(wanted[:100], known, n=1, cutoff=0.5)
    hint = f"Did you mean '{known[nearest[0]]}'?" if nearest else f"Choose from {', '.join(among)}."
    raise InputError(f"Unknown {what} {quoted(name)}. {hint}", field)
