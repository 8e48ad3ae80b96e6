"""Typesets a formula from its tree, so that it shows how the text was understood."""

import re

from optviz.problems.formulas.tree import FUNCTIONS, Call, Chain, Coordinate, Node, Number, Power

_BREAK = r"\allowbreak "


def typeset(tree: Node) -> str:
    """A long sum may break between its terms."""
    return _sum(tree, _BREAK) if isinstance(tree, Chain) and tree.is_sum else _latex(tree)


def number(text: str) -> str:
    digits, _, exponent = text.partition("e")
    digits = f"0{digits}" if digits.startswith(".") else digits.rstrip(".")
    if not exponent:
        return digits
    return ("" if digits == "1" else rf"{digits}\times ") + f"10^{{{exponent.lstrip('+')}}}"


def name(text: str) -> str:
    stem = re.sub(r"_?[0-9]+$", "", text)
    letters = stem if len(stem) == 1 else r"\mathit{" + stem.replace("_", r"\_") + "}"
    return letters + (f"_{{{text[len(stem) :].lstrip('_')}}}" if stem != text else "")


def _latex(node: Node) -> str:
    match node:
        case Number(latex=text) | Coordinate(latex=text):
            return text
        case Power(base, exponent):
            bare = isinstance(base, Coordinate) or (
                isinstance(base, Number) and "^" not in base.latex
            )
            bare |= isinstance(base, Call) and base.name in ("abs", "floor", "ceil")
            return f"{_latex(base) if bare else _bracketed(base)}^{{{_latex(exponent)}}}"
        case Call(function, arguments):
            form, inner = FUNCTIONS[function].latex, ", ".join(map(_latex, arguments))
            return form.replace("@", inner) if "@" in form else form + _in_brackets(inner)
        case Chain():
            return _sum(node) if node.is_sum else _product(node)


def _sum(node: Chain, between: str = "") -> str:
    # The empty group keeps a sign spaced as an operator at the start of a line.
    terms = [f"{{}}{sign} {_factor(term)}" for sign, term in node.links]
    terms[0] = terms[0].removeprefix("{}").removeprefix("+ ")
    return f" {between}".join(terms)


def _product(node: Chain) -> str:
    """Each division is a fraction of all that stands before it, back to the last fraction."""
    done: list[str] = []
    pending: list[Node] = []
    for sign, factor in node.links:
        if sign == "*":
            pending.append(factor)
        elif pending:
            above = _joined(list(map(_factor, pending))) if pending[1:] else _latex(pending[0])
            done.append(rf"\frac{{{above}}}{{{_latex(factor)}}}")
            pending = []
        else:
            done.append(rf"\frac{{1}}{{{_latex(factor)}}}")
    return _joined([*done, *map(_factor, pending)])


def _joined(factors: list[str]) -> str:
    """A dot goes wherever two factors side by side would read as one number."""
    signs = (r" \cdot " if re.match(r"[0-9]|\\frac", each) else r"\," for each in factors[1:])
    return factors[0] + "".join(sign + each for sign, each in zip(signs, factors[1:], strict=True))


def _factor(node: Node) -> str:
    return _bracketed(node) if isinstance(node, Chain) and node.is_sum else _latex(node)


def _bracketed(node: Node) -> str:
    return _in_brackets(_latex(node))


def _in_brackets(text: str) -> str:
    return rf"{{\left({text}\right)}}"
