"""What an algorithm yields: phases, whose captions and marks are built only if somebody watches.

    @scene("move")
    def moved(x, f):
        return Scene(f"The best value is {num(f.min())}.", [points(PARTICLE, x, f)])

    yield moved(x, f)   # in the algorithm; `moved` has not run yet

The runner develops a phase before it resumes the algorithm, so the arguments need no copies.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ParamSpec, TypeAlias

from optviz.core.arrays import Floats
from optviz.core.marks import Mark

P = ParamSpec("P")


@dataclass(frozen=True)
class Scene:
    """One sentence and its picture. Later marks are drawn over earlier ones."""

    caption: str
    marks: Sequence[Mark]
    focus: Floats | None = None  # points to keep in view, where the population is a poor guide


class Phase:
    """A scene yet to be built. `line` is a key of the algorithm's pseudocode."""

    __slots__ = ("_args", "_build", "_kwargs", "line")

    def __init__(
        self, line: str, build: Callable[..., Scene], /, *args: Any, **kwargs: Any
    ) -> None:
        self.line = line
        self._build = build
        self._args = args
        self._kwargs = kwargs

    def develop(self) -> Scene:
        return self._build(*self._args, **self._kwargs)

    def beside(self, backdrop: Callable[[], Sequence[Mark]]) -> "Phase":
        """The same phase, drawn over more marks."""
        return Phase(self.line, _drawn_over, self, backdrop)


def _drawn_over(phase: Phase, backdrop: Callable[[], Sequence[Mark]]) -> Scene:
    inner = phase.develop()
    return replace(inner, marks=[*backdrop(), *inner.marks])


Phases: TypeAlias = Iterator[Phase]


def scene(line: str) -> Callable[[Callable[P, Scene]], Callable[P, Phase]]:
    """Make a function that builds a Scene return a Phase that will build it on demand."""

    def defer(build: Callable[P, Scene]) -> Callable[P, Phase]:
        return partial(Phase, line, build)

    return defer


def embedded(phases: Phases, line: str, backdrop: Callable[[], Sequence[Mark]]) -> Phases:
    """Show a shared operator inside a hybrid: under one of its lines, over the rest of it."""
    for phase in phases:
        yield Phase(line, _drawn_over, phase, backdrop)
