"""A problem as the command line names it: a function, a formula, or a task on a map."""

import re

from optviz.core.errors import InputError, quoted
from optviz.core.problem import Problem
from optviz.problems import PATH, find_function
from optviz.problems.entry import refuse_shift
from optviz.problems.formulas import typed_formula
from optviz.problems.formulas.parser import parse
from optviz.problems.paths import path_problem

_LAST_SETTING = re.compile(r":(\w+)=([^:]*)$")
_LOOKS_LIKE_A_NAME = re.compile(r"[A-Za-z][\w\s-]*")


def named_problem(
    text: str, dim: str | None, shift: str, box: str | None, maximize: bool
) -> Problem:
    if text.lower().partition(":")[0] == PATH:
        if dim or box or maximize:
            raise InputError("A path has its own box and dimension, and is always minimised.")
        refuse_shift(shift, "a path")
        return _path(text)
    try:
        entry = find_function(text)
    except InputError as unknown:
        try:
            parse(text)
        except InputError as fault:
            raise (unknown if _LOOKS_LIKE_A_NAME.fullmatch(text) else fault) from None
        refuse_shift(shift, "a formula")
        return typed_formula(text.strip(), box, dim, maximize)
    if maximize:
        raise InputError(f"--maximize is for a formula, and {entry.name} is a function's name.")
    return entry.problem(dim, shift, box)


def _path(text: str) -> Problem:
    """Settings are taken from the end, as the name of a file may have colons too."""
    settings: dict[str, str] = {}
    rest = text
    while found := _LAST_SETTING.search(rest):
        settings[found[1]], rest = found[2], rest[: found.start()]
    source = rest[len(PATH) + 1 :]
    if not source or not set(settings) <= {"start", "goal", "points"}:
        form = "path:MAP[:start=X,Y][:goal=X,Y][:points=N]"
        raise InputError(f"A path is written {form}, not {quoted(text)}.")
    return path_problem(source, **settings)  # type: ignore[arg-type]  # it reads text too
