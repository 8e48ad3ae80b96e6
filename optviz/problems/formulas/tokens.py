"""Cuts a typed or pasted formula into tokens. Any name that is not on the whitelist stops here."""

import difflib
import re
import unicodedata
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import Literal

from optviz.core import limits
from optviz.core.errors import InputError
from optviz.problems.formulas.tree import CONSTANTS, FUNCTIONS, SYNONYMS

_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("·⋅∙•×∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **{"ˆ": "^", "∣": "|"},
}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SPACE = re.compile(r"\s*")
_NUMBER = re.compile(r"([0-9]+(\.(?![*/^])[0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SIGN = re.compile(r"\.?(\*\*|[*/^])|[-+()\[\]{}|,]")  # MATLAB's .* and .^ are * and ^
_MODULE = re.compile(r"(np|numpy|math)\.(?=[a-z])")
_WORD = re.compile(r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹])*")
_NUMBERED = re.compile(r"x_?([0-9]+)|x_\{([0-9]+)\}")
_HEADING = re.compile(r"\s*(?P<name>[^\W\d]\w*)\s*(\((?P<arguments>[\w\s,]*)\))?\s*:?=(?!=)")
_LETTERS = {"x": 0, "y": 1, "z": 2}
_WORDS = sorted([*FUNCTIONS, *CONSTANTS, *SYNONYMS], key=len, reverse=True)
_CONTEXT = 24


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "constant", "coordinate", "function", "sign", "end"]
    text: str
    at: int
    index: int = 0  # of a coordinate


def refusal(text: str, at: int, fault: str) -> InputError:
    """A message of one line, with ▸ before the place."""
    before, after = text[max(0, at - _CONTEXT) : at], text[at : at + _CONTEXT]
    excerpt = f"{'…' * (at > _CONTEXT)}{before}▸{after}{'…' * (at + _CONTEXT < len(text))}"
    shown = "".join(c if c.isprintable() else " " for c in excerpt)
    place = "At the end" if at >= len(text.rstrip()) else f"At character {at + 1:,}"
    return InputError(f"{place} of the formula, {shown.strip()} : {fault}", "formula")


class Tokens:
    """`names` are the coordinates of a heading such as f(a, b) =, unless they are the usual."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._plain = "".join(map(_plain, text))  # character for character, so places carry over
        self._start, self.names, self._letters = 0, list[str](), dict(_LETTERS)
        self.declared = 0  # how many coordinates its heading has
        if heading := _HEADING.match(self._plain):
            self._read_heading(heading)

    def __iter__(self) -> Iterator[Token]:
        plain, at = self._plain, self._start
        while (at := _end_of(_SPACE, plain, at)) < len(plain):
            if found := _NUMBER.match(plain, at):
                yield Token("number", found[0], at)
            elif found := _SUPERSCRIPT.match(plain, at):
                digits = found[0].translate(_RAISED)
                yield from (Token("sign", sign, at) for sign in f"^{digits.rstrip('0123456789')}")
                yield Token("number", digits.lstrip("+-"), at)
            elif found := _SIGN.match(plain, at):
                yield Token("sign", (found[1] or found[0]).replace("**", "^"), at)
            elif plain[at] == "√":
                yield Token("function", "√", at)
            else:
                at = yield from self._names(at)
                continue
            at = found.end() if found else at + 1
        yield Token("end", "", len(plain))

    def _read_heading(self, heading: re.Match[str]) -> None:
        self._start = heading.end()
        self._letters.pop(heading["name"], None)  # in z = …, z is the value
        names = (heading["arguments"] or "").replace(",", " ").split()
        self.declared = len(names)
        numbered = [f"x{i + 1}" for i in range(len(names))]
        if [name.replace("_", "") for name in names] in (list(_LETTERS)[: len(names)], numbered):
            return
        if len(set(names)) < len(names) or not all(
            _WORD.fullmatch(name) and name not in _WORDS and len(name) <= 20 for name in names
        ):
            fault = "give each coordinate a short name of its own, which is no function's."
            raise refusal(self.text, heading.start("arguments"), fault)
        self.names, self._letters = names, {name: i for i, name in enumerate(names)}

    def _names(self, at: int) -> Generator[Token, None, int]:
        """A run of letters may be a product, as in 2pix. Returns where it ends."""
        start = _end_of(_MODULE, self._plain, at)
        word = _WORD.match(self._plain, start)
        if word is None:
            raise refusal(self.text, at, _stray(self.text[at]))
        if start > at and word[0] not in _WORDS:
            raise refusal(self.text, at, self._unknown(word[0]))
        place = start
        while place < word.end():
            token, place = self._name(place) or (None, place)
            if token is None:
                raise refusal(self.text, at, self._unknown(word[0]))
            yield token
        return place

    def _name(self, at: int) -> tuple[Token, int] | None:
        plain = self._plain
        if not self.names and (numbered := _NUMBERED.match(plain, at)):
            digits = numbered[1] or numbered[2]
            if not 1 <= int(digits) <= limits.DIMENSION:
                fault = f"coordinates run from x1 to x{limits.DIMENSION}."
                raise refusal(self.text, at, fault)
            return Token("coordinate", f"x{int(digits)}", at, int(digits) - 1), numbered.end()
        known = (name for name in (*_WORDS, *self._letters) if plain.startswith(name, at))
        if not (name := max(known, key=len, default="")):
            return None
        end = at + len(name)
        if name in self._letters:
            return Token("coordinate", name, at, self._letters[name]), end
        name = SYNONYMS.get(name, name)
        return Token("constant" if name in CONSTANTS else "function", name, at), end

    def _unknown(self, word: str) -> str:
        letters = self.names or [*self._letters, "x1", "x2", "…"]
        if word in _LETTERS and not self.names:
            return f"{word} is the formula's value, so it cannot be a coordinate too."
        if (lost := re.fullmatch(r"(\D+)([0-9])", word)) and lost[1] in self._letters:
            return f"{word} is unknown. Did you mean {lost[1]}^{lost[2]}?"
        near = difflib.get_close_matches(word[:20], _WORDS, n=1, cutoff=0.65)
        advice = (
            f"Did you mean {near[0]}?"
            if near
            else f"Use {', '.join(letters)}, pi, e, and functions such as sin, exp, ln and sqrt."
        )
        return f"{word[:20]} is unknown. {advice}"


def _plain(character: str) -> str:
    """As it would be typed: 𝑥 is x, ₁ is 1, and what cannot be seen is a space."""
    if _SUPERSCRIPT.fullmatch(character) or character in "⁺⁻":
        return character
    if unicodedata.category(character) == "Cf":
        return " "
    if "<super>" in unicodedata.decomposition(character):
        return "\0"  # a raised letter is no factor
    usual = unicodedata.normalize("NFKC", character).lower()
    return _LOOKALIKES.get(usual, usual) if len(usual) == 1 else "\0"


def _end_of(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at


def _stray(character: str) -> str:
    advice = {
        ".": "A dot belongs only in a number.",
        "=": "Only a heading such as f(x, y) = has one.",
        "%": "For a remainder, write mod(a, b).",
        "\\": "Write it plainly, not in LaTeX.",
    }.get(character, "Only arithmetic is.")
    shown = character if character.isprintable() else f"U+{ord(character):04X}"
    return f"{shown} is not allowed. {advice}"
