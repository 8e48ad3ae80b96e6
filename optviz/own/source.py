"""What is read from the source of a user's algorithm, where Python still has it."""

import ast
import inspect
import textwrap
from contextlib import suppress
from typing import Any

from optviz.core.mistakes import Mistake, code_of


def listing_of(generator: Any) -> dict[str, str]:
    """Its body by line number, to be shown as its pseudocode."""
    definition, lines, first = _definition(generator)
    body = definition.body[ast.get_docstring(definition) is not None :] if definition else []
    if not body:
        return {}
    skipped = body[0].lineno - 1
    text = textwrap.dedent("".join(lines[skipped:])).expandtabs(4)
    return {
        str(number): " " * ((len(line) - len(line.lstrip())) // 2) + line.strip()
        for number, line in enumerate(text.split("\n"), first + skipped)
        if line.strip()
    }


def refuse_bare_except(generator: Any) -> None:
    definition, _, first = _definition(generator)
    for node in ast.walk(definition) if definition else ():
        if isinstance(node, ast.ExceptHandler) and node.type is None:
            fault = "Write except Exception, or this would catch the end of the budget too."
            raise Mistake(code_of(generator).co_filename, first + node.lineno - 1, fault)


def _definition(generator: Any) -> tuple[ast.FunctionDef | None, list[str], int]:
    """With its lines, and the number of the first."""
    with suppress(OSError, TypeError, SyntaxError):
        lines, first = inspect.getsourcelines(generator)
        definition = ast.parse(textwrap.dedent("".join(lines))).body[0]
        if isinstance(definition, ast.FunctionDef):
            return definition, lines, first
    return None, [], 0
