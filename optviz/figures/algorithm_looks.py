"""How algorithms are told apart: a colour that each keeps everywhere, and a shape for its place."""

from collections.abc import Sequence
from dataclasses import dataclass

from optviz.algorithms import ALGORITHMS

# For light and dark grounds, in the registry's order. The first ten are from Okabe and Ito's and
# Paul Tol's schemes. So many cannot all differ for every eye, so symbols differ too.
_COLOURS = (
    ("#3d4652", "#d5dbe2"),
    ("#0063b2", "#5cb8ff"),
    ("#1b9db8", "#8ee6f0"),
    ("#4b2c9e", "#a99bff"),
    ("#b0459a", "#f09bdb"),
    ("#882244", "#ff6f91"),
    ("#85851f", "#d6d65c"),
    ("#008a63", "#2fd8a2"),
    ("#d98200", "#ffb638"),
    ("#cf4500", "#ff7b52"),
    ("#117733", "#7bd67b"),
    ("#a67c00", "#f5e36b"),
    ("#2f4b9e", "#8fa8ff"),
    ("#006d77", "#4fc9c9"),
    ("#7a4a21", "#d9a877"),
    ("#c9556b", "#ffb3bd"),
    ("#5c7a00", "#b5e04a"),
    ("#8a2be2", "#d3a6ff"),
    ("#808892", "#8f99a5"),
    *(("#e0115f", "#ff5c9a"), ("#00a300", "#5cff7a"), ("#b3541e", "#ffa15c")),  # the user's own
)
_SYMBOLS = ("circle", "square", "diamond", "triangle", "wedge", "plus")
_STROKES = ("solid", "dashed", "dotted")
_SHADES = (0, 0.4, -0.4, 0.6, -0.6, 0.2)  # towards white or black, for an algorithm's repeats


@dataclass(frozen=True)
class Look:
    light: str
    dark: str
    symbol: str
    stroke: str


def looks(algorithms: Sequence[str]) -> list[Look]:
    """A repeated algorithm keeps its hue, in another shade and with another line."""
    order = list(dict.fromkeys([*ALGORITHMS, *algorithms]))  # a saved study may name others
    result = []
    for place, name in enumerate(algorithms):
        repeat = algorithms[:place].count(name)
        shade = _SHADES[repeat % len(_SHADES)]
        light, dark = _COLOURS[order.index(name) % len(_COLOURS)]
        light, dark = _shaded(light, shade), _shaded(dark, max(shade, shade / 2))  # never too dim
        symbol, stroke = _SYMBOLS[place % len(_SYMBOLS)], _STROKES[repeat % len(_STROKES)]
        result.append(Look(light, dark, symbol, stroke))
    return result


def _shaded(colour: str, shade: float) -> str:
    towards = 255 if shade > 0 else 0
    channels = (round(c + (towards - c) * abs(shade)) for c in bytes.fromhex(colour[1:]))
    return f"#{bytes(channels).hex()}"
