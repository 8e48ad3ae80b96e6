"""A table of text, as the page, the terminal and print all take it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Spot:
    """A place in a table that stands for a cell of a sweep, so that a page can open it."""

    cell: int
    case: int
    merit: float | None  # from 0 for the worst of its kind to 1 for the best
    hint: str = ""


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    header: list[str]
    rows: list[list[str]]
    note: str
    words: int = 1  # how many of the first columns hold words; numbers align to the right
    cells: dict[str, Spot] = field(default_factory=dict)  # by "row,column"
