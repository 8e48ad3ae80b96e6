"""The multivariant optimisation algorithm: Li et al., section 2 and Table 1.

A sorted queue holds the most promising places. Under each hangs a sorted stack of the best atoms
found near it, deeper for better ranks, whose top is the centre of its next local search.
"""

from bisect import insort
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from optviz.algorithms import citations
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, Table, boxes, paths, points
from optviz.core.parameters import Parameters, choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num, nums


class MoaParameters(Parameters):
    queue_length: int = number(
        4,
        "Queue",
        symbol="QL",
        valid=(1, 130),
        slider=(1, 14),
        help="How many places are remembered. An iteration draws QL global atoms and "
        "QL(QL + 1)/2 local ones.",
    )
    radius: float = number(
        0.05,
        "Radius",
        symbol="r",
        valid=(1e-12, 1),
        slider=(0.001, 0.5),
        log=True,
        help="Half the side of a neighbourhood, as a share of the range.",
    )
    random_radius: bool = choice(
        True,
        "Random radius",
        help="Scale each local step by a random u between 0 and 1. The paper does not print this, "
        "but its results need it; off is eq. 2 as printed.",
    )


def moa(gate: Gate, rng: np.random.Generator, p: MoaParameters) -> Phases:
    structure = Structure(gate, p)
    n_local = sum(structure.depths)  # QL local atoms for the first stack, 1 for the last

    for t in gate.iterations():
        x = gate.uniform(rng, p.queue_length)  # step 1, eq. 1
        if t == 1:
            x = gate.with_start(x)
        f = gate(x)
        yield explored(structure, x, f)

        structure.update_queue(x, f)  # step 2
        yield queued(structure, x, f)

        h = 2 * rng.random((n_local, gate.dim)) - 1  # step 3, eq. 2
        u = rng.random((n_local, 1)) if p.random_radius else 1.0
        centres = structure.tops().repeat(structure.depths, axis=0)
        x = gate.clip(centres + structure.radius * u * h)
        f = gate(x)
        yield exploited(structure, centres, x, f)

        structure.update_stacks(x, f)
        yield stacked(structure)


@dataclass(eq=False)
class Atom:
    x: Floats
    f: float
    row: int  # its place in the batch that it came from


class Structure:
    """Figure 1: a queue of stacks, all sorted best first. Of equal atoms, the older leads."""

    def __init__(self, gate: Gate, p: MoaParameters) -> None:
        self.box = np.array([gate.lower, gate.upper])
        self.radius = p.radius * gate.span
        self.length = p.queue_length
        self.depths = list(range(self.length, 0, -1))
        self.queue: list[list[Atom]] = []
        self.new: set[Atom] = set()  # those that the last update inserted

    def tops(self) -> Floats:
        return np.array([stack[0].x for stack in self.queue])

    def update_queue(self, x: Floats, f: Floats) -> None:
        """Keep the best of the stack tops and the global atoms. A stack moves with its top."""
        self.new.clear()
        self.queue.sort(key=_top_value)
        for row, value in enumerate(f.tolist()):
            if len(self.queue) < self.length or value < _top_value(self.queue[-1]):
                insort(self.queue, [self._new_atom(x, value, row)], key=_top_value)
                del self.queue[self.length :]
        for stack, depth in zip(self.queue, self.depths, strict=True):
            del stack[depth:]  # a stack that has lost rank has less room

    def update_stacks(self, x: Floats, f: Floats) -> None:
        """Lines 13–21, as sorted insertion: each stack keeps the best of its old and new atoms."""
        self.new.clear()
        local_atoms = enumerate(f.tolist())
        for stack, depth in zip(self.queue, self.depths, strict=True):
            for row, value in islice(local_atoms, depth):
                if len(stack) < depth or value < stack[-1].f:
                    insort(stack, self._new_atom(x, value, row), key=lambda atom: atom.f)
                    del stack[depth:]

    def _new_atom(self, x: Floats, value: float, row: int) -> Atom:
        atom = Atom(x[row].copy(), value, row)
        self.new.add(atom)
        return atom


def _top_value(stack: list[Atom]) -> float:
    return stack[0].f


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
        f"f = {num(_top_value(s.queue[-1]), 4)}."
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


def _paper_setting(dim: int) -> tuple[int, int]:
    """Section 4.2: the queue length and budget in 2, 10 and 30 dimensions."""
    return (4, 14_000) if dim <= 2 else (10, 29_250) if dim <= 10 else (14, 150_000)


def _atoms(queue_length: int) -> int:
    """The global and local atoms of one iteration."""
    return queue_length * (queue_length + 3) // 2


def rival_preset(name: str, about: str, values: Mapping[str, Any]) -> Preset:
    """Section 4.2 gives every rival MOA's budget and its population: 14, 65 or 119."""
    return Preset(
        name,
        about,
        {**values, "population": lambda dim: _atoms(_paper_setting(dim)[0])},
        budget=lambda dim: _paper_setting(dim)[1],
    )


_PAPER = {"queue_length": lambda dim: _paper_setting(dim)[0]}

ALGORITHM = Algorithm(
    name="moa",
    title="MOA",
    idea="Global atoms never stop exploring; local atoms refine the best places so far.",
    citation=citations.LI_ET_AL,
    search=moa,
    parameters=MoaParameters,
    presets=(
        Preset("default", "The paper's 2-D settings, on a shorter budget."),
        Preset(
            "paper",
            "The paper's settings, with the random radius that its results need.",
            _PAPER,
            budget=lambda dim: _paper_setting(dim)[1],
        ),
        Preset(
            "printed",
            "Eq. 2 exactly as printed, which is less precise than the paper reports.",
            _PAPER | {"random_radius": False},
            budget=lambda dim: _paper_setting(dim)[1],
        ),
    ),
    pseudocode={
        "repeat": "repeat:",
        "explore": "  throw QL global atoms anywhere in the box",
        "queue": "  queue ← best QL of them and the stack tops",
        "exploit": "  at rank i, try QL − i + 1 local atoms, at top + r·u·U(−1, 1)",
        "stack": "  sort them into that stack, best on top",
    },
    population=lambda p, dim: _atoms(p.queue_length),
    population_parameter="queue_length",
)
