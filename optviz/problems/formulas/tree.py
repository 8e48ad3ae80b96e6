"""What a formula can hold: the whitelist of constants and functions, and the nodes of its tree."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import numpy as np


@dataclass(frozen=True)
class Function:
    compute: Callable[..., Any]
    latex: str  # with @ for the arguments, or else they follow in brackets
    arguments: int | None = 1  # None for two or more


def _folded(pairwise: Callable[[Any, Any], Any], latex: str) -> Function:
    return Function(lambda *values: reduce(pairwise, values), latex, None)


CONSTANTS = {"pi": (np.pi, r"\pi"), "e": (np.e, "e")}
FUNCTIONS = {
    "sin": Function(np.sin, r"\sin"),
    "cos": Function(np.cos, r"\cos"),
    "tan": Function(np.tan, r"\tan"),
    "sec": Function(lambda x: 1 / np.cos(x), r"\sec"),
    "csc": Function(lambda x: 1 / np.sin(x), r"\csc"),
    "cot": Function(lambda x: 1 / np.tan(x), r"\cot"),
    "asin": Function(np.arcsin, r"\arcsin"),
    "acos": Function(np.arccos, r"\arccos"),
    "atan": Function(np.arctan, r"\arctan"),
    "atan2": Function(np.arctan2, r"\operatorname{atan2}", 2),
    "sinh": Function(np.sinh, r"\sinh"),
    "cosh": Function(np.cosh, r"\cosh"),
    "tanh": Function(np.tanh, r"\tanh"),
    "exp": Function(np.exp, r"\exp"),
    "ln": Function(np.log, r"\ln"),
    "log2": Function(np.log2, r"\log_2"),
    "log10": Function(np.log10, r"\log_{10}"),
    "sqrt": Function(np.sqrt, r"\sqrt{@}"),
    "cbrt": Function(np.cbrt, r"\sqrt[3]{@}"),
    "abs": Function(np.abs, r"\left|@\right|"),
    "sign": Function(np.sign, r"\operatorname{sign}"),
    "floor": Function(np.floor, r"\left\lfloor @\right\rfloor"),
    "ceil": Function(np.ceil, r"\left\lceil @\right\rceil"),
    "round": Function(np.round, r"\operatorname{round}"),
    "mod": Function(np.mod, r"\operatorname{mod}", 2),
    "pow": Function(np.power, r"\operatorname{pow}", 2),
    "hypot": _folded(np.hypot, r"\operatorname{hypot}"),
    "min": _folded(np.minimum, r"\min"),
    "max": _folded(np.maximum, r"\max"),
}
SYNONYMS = {
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2")},
    **{"log": "ln", "sgn": "sign", "fabs": "abs", "absolute": "abs", "power": "pow"},
    **{"minimum": "min", "maximum": "max", "π": "pi"},
}


@dataclass(frozen=True)
class Number:
    value: float
    latex: str


@dataclass(frozen=True)
class Coordinate:
    index: int
    latex: str


@dataclass(frozen=True)
class Chain:
    """Terms joined by + and -, or factors by * and /. It is flat, so a long one is not deep."""

    links: tuple[tuple[str, "Node"], ...]  # the first has + or * before it, or - if it is negated

    @property
    def is_sum(self) -> bool:
        return self.links[0][0] in "+-"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Number | Coordinate | Chain | Power | Call

_OPERATIONS: dict[str, Any] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}


def evaluate(node: Node, columns: Any) -> Any:
    """With a row of `columns` for each coordinate. All is in floats, so 9^9^9^9 is inf at once."""
    match node:
        case Number(value):
            return np.float64(value)
        case Coordinate(index):
            return columns[index]
        case Power(base, exponent):
            return np.power(evaluate(base, columns), evaluate(exponent, columns))
        case Call(name, arguments):
            return FUNCTIONS[name].compute(*(evaluate(each, columns) for each in arguments))
        case Chain(links):
            (sign, first), *rest = links
            result = -evaluate(first, columns) if sign == "-" else evaluate(first, columns)
            for sign, operand in rest:
                result = _OPERATIONS[sign](result, evaluate(operand, columns))
            return result
