"""The keyword arguments of a user's algorithm, as declared parameters."""

import inspect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal

from pydantic import create_model

from optviz.core import limits
from optviz.core.errors import InputError, quoted
from optviz.core.parameters import Parameters, choice, number

_RESERVED = {"preset", "label", "x0", "budget", "seed", *dir(Parameters), "link_prefix"}


@dataclass(frozen=True)
class Parameter:
    default: Any
    low: float | None = None
    high: float | None = None
    log: bool = False
    choices: tuple[str, ...] = ()
    help: str = ""


def parameter(
    default: Any,
    low: float | None = None,
    high: float | None = None,
    *,
    log: bool = False,
    choices: Sequence[str] = (),
    help: str = "",
) -> Any:
    """The default of an algorithm's keyword argument, with its range and help.

    Args:
        default: A whole number, a number, a bool, or one of `choices`.
        low: The least value that is allowed, and the left end of the slider.
        high: The greatest.
        log: Whether the slider and sweeps move in equal ratios.
        choices: The words that a menu offers.
        help: What it does.
    """
    return Parameter(default, low, high, log, tuple(choices), str(help))


def parameters_of(search: Any) -> type[Parameters]:
    arguments = list(inspect.signature(search).parameters.values())
    plain = [each for each in arguments[:2] if each.kind <= each.POSITIONAL_OR_KEYWORD]
    if len(plain) < 2 or any(each.default is not each.empty for each in plain):
        raise InputError("An algorithm's first two arguments are f and rng, with no defaults.")
    fields: dict[str, Any] = {}
    for each in arguments[2:]:
        if each.default is each.empty:
            raise InputError(f"The parameter {each.name} needs a default: write {each.name}=VALUE.")
        if each.name in _RESERVED or each.name.startswith(("_", "model_")):
            raise InputError(f"{each.name} has another meaning in optviz. Rename this parameter.")
        given = each.default if isinstance(each.default, Parameter) else Parameter(each.default)
        fields[each.name] = _field(each.name, given)
    return create_model("OwnParameters", __base__=Parameters, **fields)


def _field(name: str, given: Parameter) -> tuple[Any, Any]:
    label, default = name.replace("_", " ").capitalize(), given.default
    if isinstance(default, bool):
        return bool, choice(default, label, help=given.help)
    if isinstance(default, str):
        words = given.choices
        plain = all(
            isinstance(w, str) and w == w.lower() and w.replace("-", "_").isidentifier()
            for w in words
        )
        if default not in words or not plain:
            raise InputError(
                f"{name} needs its choices, as lower-case words: "
                f'optviz.parameter("a", choices=["a", "b"]).'
            )
        return Literal[words], choice(default, label, help=given.help)
    ends = [end for end in (given.low, given.high) if end is not None]
    if not all(isinstance(each, Real) and math.isfinite(each) for each in (default, *ends)):
        raise InputError(
            f"{name} must be a finite number, True, False or a word, not {quoted(default)}."
        )
    kind = int if all(isinstance(each, Integral) for each in (default, *ends)) else float
    valid, slider = _ranges(name, kind, kind(default), given)
    return kind, number(
        kind(default), label, valid=valid, slider=slider, log=given.log, help=given.help
    )


def _ranges(name: str, kind: type, default: float, given: Parameter) -> tuple[Any, Any]:
    """Without ends, all of the default's sign is valid, and the slider goes to 5 times it."""
    reach = kind(f"{5 * abs(default):.3g}" if kind is float else 5 * abs(default)) or kind(1)
    least = -reach if default < 0 else min(default, 1) if kind is int else 0
    low = (
        (default / 100 if given.log and kind is float else least)
        if given.low is None
        else given.low
    )
    high = reach if given.high is None else given.high
    if not (low <= default <= high and low < high) or (given.log and low <= 0):
        above = ", all above 0" * given.log
        raise InputError(f"{name} needs low ≤ default ≤ high{above}, not {low}, {default}, {high}.")
    # A whole number is likely the size of an array, and anybody with a link can set it.
    most = max(limits.POPULATION, reach) if kind is int else None
    valid = (
        (-(10**15) if default < 0 else least) if given.low is None else low,
        most if given.high is None else high,
    )
    return valid, (low, high)
