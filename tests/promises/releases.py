"""What each release did, as kept in the folder that has its commit's name."""

import json
import math
from pathlib import Path

HERE = Path(__file__).parent
FILES = HERE / "files"
RELEASES = sorted({path.parent for path in HERE.glob("*/*.jsonl")})
OBSERVERS = {}


def observer(cases):
    """Registers a function from a case to what a user gets for it, both as JSON.

    `cases` is called only to record a release. A later one is asked the recorded cases.
    """

    def register(observe):
        OBSERVERS[observe.__name__] = cases, observe
        return observe

    return register


def observed(kind, given):
    return json.loads(json.dumps(OBSERVERS[kind][1](given)))


def recorded():
    """(release, kind, given, gave) for every case."""
    for path in sorted(HERE.glob("*/*.jsonl")):
        for line in path.read_text("utf-8").splitlines():
            yield path.parent.name, path.stem, *json.loads(line)


def changes(then, now, place=""):
    """How `now` differs from `then`. A dict may gain keys, and a float be rounded otherwise."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from changes(value, now[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for index, pair in enumerate(zip(then, now, strict=True)):
            yield from changes(*pair, f"{place}/{index}")
    elif not _same(then, now):
        yield f"{place} was {then!r}, and is {now!r}"


def _same(then, now):
    if isinstance(then, float) and isinstance(now, float):
        return math.isclose(then, now, rel_tol=1e-6, abs_tol=1e-9)
    return then == now


def names(things):
    """As a dict, so that a later release may have more."""
    return dict.fromkeys(things, True)
