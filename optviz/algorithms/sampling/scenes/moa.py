"""MOA's atoms and neighbourhoods, and its structure as a table."""

import numpy as np

from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, Table, boxes, paths, points
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num, nums
from ..operators.structure import Atom, Structure

TOP = Role("top of a stack", "blue", "square", population=True)
STACKED = Role("atom in a stack", "blue", "dot", population=True)
NEIGHBOURHOOD = Role("neighbourhood", "blue", "dashed")
GLOBAL = Role("global atom", "orange", "triangle")
LOCAL = Role("local atom", "green", "diamond")
LOCAL_STEP = Role("local step", "green", "solid")
REJECTED = Role("rejected", "red", "cross")
SHOWN = 5  # stacks and depths in the table


def _structure_scene(caption: str, s: Structure, *marks: Mark, lit: bool = False) -> Scene:
    x_tops, f_tops = _as_arrays(s, [stack[0] for stack in s.queue])
    below = [atom for stack in s.queue for atom in stack[1:]]
    return Scene(
        caption,
        [
            boxes(NEIGHBOURHOOD, x_tops - s.radius, x_tops + s.radius),
            points(STACKED, *_as_arrays(s, below)),
            points(TOP, x_tops, f_tops),
            *marks,
            _table(s, lit),
        ],
        focus=s.box,
    )


def _as_arrays(s: Structure, atoms: list[Atom]) -> tuple[Floats, Floats]:
    x = np.array([atom.x for atom in atoms]).reshape(-1, len(s.radius))
    return x, np.array([atom.f for atom in atoms])


def _table(s: Structure, lit: bool) -> Table:
    """The queue runs across, and each stack hangs below its top."""
    size = min(s.length, SHOWN)
    cells = [["·" if level < depth else "" for depth in s.depths[:size]] for level in range(size)]
    atoms = {
        (level, rank): atom
        for rank, stack in enumerate(s.queue[:size])
        for level, atom in enumerate(stack[:size])
    }
    texts = nums(*(atom.f for atom in atoms.values()), most=5)
    for (level, rank), text in zip(atoms, texts, strict=True):
        cells[level][rank] = text
    header = [f"stack {i + 1}" for i in range(size)]
    if s.length > SHOWN:
        header[-1] = f"{SHOWN} of {s.length}"
    new = frozenset(place for place, atom in atoms.items() if lit and atom in s.new)
    return Table(tuple(map(tuple, cells)), tuple(header), new)


@scene("explore")
def explored(s: Structure, x: Floats, f: Floats) -> Scene:
    caption = (
        f"Exploring: of {count(len(x), 'global atom')} thrown anywhere in the box, the best has "
        f"f = {num(f.min(), 4)}."
    )
    return _structure_scene(caption, s, points(GLOBAL, x, f))


@scene("queue")
def queued(s: Structure, x: Floats, f: Floats) -> Scene:
    admitted = [stack[0].row for stack in s.queue if stack[0] in s.new]
    caption = (
        f"The queue admits {count(len(admitted), 'global atom')}; its last place now has "
        f"f = {num(s.queue[-1][0].f, 4)}."
    )
    rejected = points(REJECTED, np.delete(x, admitted, axis=0), np.delete(f, admitted))
    return _structure_scene(caption, s, rejected, lit=True)


@scene("exploit")
def exploited(s: Structure, centres: Floats, x: Floats, f: Floats) -> Scene:
    caption = (
        f"Exploiting: of {count(len(x), 'local atom')} in the neighbourhoods, more for better "
        f"ranks, the best has f = {num(f.min(), 4)}."
    )
    return _structure_scene(caption, s, paths(LOCAL_STEP, centres, x), points(LOCAL, x, f))


@scene("stack")
def stacked(s: Structure) -> Scene:
    kept = sum(atom in s.new for stack in s.queue for atom in stack)
    moved = sum(stack[0] in s.new for stack in s.queue)
    caption = (
        f"The stacks keep {count(kept, 'local atom')}, which moves "
        f"{count(moved, 'neighbourhood')} to a better centre."
    )
    return _structure_scene(caption, s, lit=True)
