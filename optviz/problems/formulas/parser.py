"""From tokens to a tree, by recursive descent.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}      a power alone is a product, as in 2x
signed  = {"+" | "-"} power
power   = atom ["^" signed]
atom    = number | constant | coordinate | "(" sum ")" | "|" sum "|" | function …
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from optviz.core import limits
from optviz.core.errors import InputError, quoted
from optviz.problems.formulas import latex
from optviz.problems.formulas.tokens import Token, Tokens, refusal
from optviz.problems.formulas.tree import (
    CONSTANTS,
    FUNCTIONS,
    Call,
    Chain,
    Coordinate,
    Node,
    Number,
    Power,
)

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}


@dataclass(frozen=True)
class Parsed:
    tree: Node
    names: list[str]  # of the coordinates, where a heading has declared its own
    dim: int  # the fewest coordinates that it needs
    size: int  # in tokens


def parse(text: object) -> Parsed:
    if not isinstance(text, str):
        raise InputError(f"A formula is text, such as 'x^2 + y^2', not {quoted(text)}.", "formula")
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(
            f"A formula has at most {limits.FORMULA_LENGTH:,} characters, not {len(text):,}.",
            "formula",
        )
    if not text.strip():
        raise InputError("Enter a formula, such as x^2 + 3y^2.", "formula")
    source = Tokens(text)
    tokens = list(source)
    dim = max((token.index + 1 for token in tokens if token.kind == "coordinate"), default=0)
    spellings: dict[int, str] = {}
    for token in (each for each in tokens if each.kind == "coordinate"):
        if (first := spellings.setdefault(token.index, token.text)) != token.text:
            fault = f"{first} and {token.text} are the same coordinate. Is a ^ missing?"
            raise refusal(text, token.at, fault)
    tree = _Parser(text, tokens).whole()
    return Parsed(tree, source.names, max(dim, source.declared), len(tokens))


class _Parser:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self._text = text
        self._tokens = tokens
        self._place = 0
        self._open: list[str] = []  # what has been entered: brackets, exponents, bare arguments

    def whole(self) -> Node:
        tree = self._sum()
        if self._next.kind != "end":
            raise self._out_of_place()
        return tree

    def _sum(self) -> Node:
        links = [self._term("+")]
        while sign := self._take("+", "-"):
            links.append(self._term(sign))
        return links[0][1] if links[0][0] == "+" and len(links) == 1 else Chain(tuple(links))

    def _term(self, sign: str) -> tuple[str, Node]:
        return "-" if (sign == "-") != self._negated() else "+", self._product()

    def _product(self) -> Node:
        links = [("*", self._power())]
        while (sign := self._take("*", "/")) or self._factor_follows():
            links.append((sign, self._signed()) if sign else ("*", self._power()))
        return Chain(tuple(links)) if links[1:] else links[0][1]

    def _signed(self, in_exponent: bool = False) -> Node:
        negated, operand = self._negated(), self._power(in_exponent)
        return Chain((("-", operand),)) if negated else operand

    def _negated(self) -> bool:
        negated = False
        while sign := self._take("+", "-"):
            negated ^= sign == "-"
        return negated

    def _power(self, in_exponent: bool = False) -> Node:
        base = self._atom()
        if not self._take("^"):
            return base
        if not in_exponent:
            return Power(base, self._signed(in_exponent=True))
        with self._inside("^"):
            return Power(base, self._signed(in_exponent=True))

    def _atom(self) -> Node:
        token = self._next
        if token.text in _CLOSERS:
            (inner,) = self._bracketed()
            return Call("abs", (inner,)) if token.text == "|" else inner
        if token.kind in ("sign", "end"):
            raise self._fault(token, "a number, a coordinate or a bracket is missing here.")
        self._place += 1
        if token.kind == "number":
            return Number(float(token.text), latex.number(token.text))
        if token.kind == "constant":
            return Number(*CONSTANTS[token.text])
        if token.kind == "function":
            return self._call(token)
        texts = [each.text for each in self._tokens[self._place : self._place + 3]]
        if texts[:1] in (["["], ["("]) and texts[1].isdigit() and texts[2] in ("]", ")"):
            raise self._fault(token, "for coordinates write x1, x2, …, and for a product, use *.")
        return Coordinate(token.index, latex.name(token.text))

    def _call(self, token: Token) -> Node:
        """sin(x), and as in print, sin 2x and sin²x. A root sign covers one factor."""
        if token.text == "√":
            with self._inside("√"):
                return Call("sqrt", (self._bracketed()[0] if self._opens() else self._power(),))
        exponent = None
        if self._take("^"):
            if self._next.kind != "number":
                raise self._fault(token, "put this power after the bracket, or use asin and such.")
            exponent = self._atom()
        arguments = self._bracketed(listed=True) if self._opens() else [self._bare_argument(token)]
        wanted = FUNCTIONS[token.text].arguments
        if len(arguments) != (wanted or max(2, len(arguments))):
            how_many = {1: "one argument", 2: "two arguments", None: "two or more arguments"}
            comma = " A decimal is written with a point." * (len(arguments) > 1)
            base = " For another base, use log2, log10 or ln(x)/ln(b)." * (token.text == "ln")
            raise self._fault(token, f"{token.text} takes {how_many[wanted]}.{base}{comma}")
        call = Call(token.text, tuple(arguments))
        return call if exponent is None else Power(call, exponent)

    def _bare_argument(self, function: Token) -> Node:
        if self._next.kind in ("sign", "end") and self._next.text != "|":
            raise self._fault(function, f"{function.text} needs an argument, in brackets.")
        with self._inside(function.text):
            links = [("*", self._power())]
            while self._next.kind in ("constant", "coordinate"):
                links.append(("*", self._power()))
        after = self._next.text
        more = after == "/" or (after == "*" and self._tokens[self._place + 1].kind != "function")
        if more or self._opens():  # cos 2π(x + y), sin x/2
            raise self._fault(function, f"put the argument of {function.text} in brackets.")
        return Chain(tuple(links)) if links[1:] else links[0][1]

    def _bracketed(self, listed: bool = False) -> list[Node]:
        opener = self._next
        with self._inside(opener.text):
            self._place += 1
            items = [self._sum()]
            while listed and self._take(","):
                items.append(self._sum())
        if self._take(_CLOSERS[opener.text]):
            return items
        if self._next.text == ",":
            raise self._out_of_place()
        raise self._fault(opener, f"this {opener.text} is never closed by {_CLOSERS[opener.text]}.")

    def _factor_follows(self) -> bool:
        token = self._next
        if token.kind == "number":  # most likely a power that has lost its ^, or a broken number
            raise self._fault(token, "an operator such as * or ^ is missing before this number.")
        if token.text == "|":  # it closes the innermost bracket, if that is a bar
            return [each for each in self._open if each in _CLOSERS][-1:] != ["|"]
        return token.kind not in ("sign", "end") or self._opens()

    def _opens(self) -> bool:
        return self._next.text in ("(", "[", "{")

    @contextmanager
    def _inside(self, what: str) -> Iterator[None]:
        if len(self._open) >= limits.FORMULA_DEPTH:
            raise self._fault(self._next, f"it is nested more than {limits.FORMULA_DEPTH} deep.")
        self._open.append(what)
        yield
        self._open.pop()

    @property
    def _next(self) -> Token:
        return self._tokens[self._place]

    def _take(self, *signs: str) -> str:
        text = self._next.text if self._next.text in signs else ""
        self._place += bool(text)
        return text

    def _out_of_place(self) -> InputError:
        token = self._next
        if token.text == ",":
            return self._fault(token, "a comma only separates arguments. Write 1.5, not 1,5.")
        return self._fault(token, f"this {token.text} closes nothing.")

    def _fault(self, token: Token, fault: str) -> InputError:
        return refusal(self._text, token.at, fault)
