"""A genetic algorithm's roulette, children and mutants."""

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.marks import Mark, Role, arrows, boxes, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num

MEMBER = Role("member", "blue", "circle", population=True)
ELITE = Role("elite", "orange", "wedge", population=True)
PASSED_OVER = Role("never picked", "red", "cross", population=True)
PICKED = Role("picked", "blue", "circle", population=True)
PARENTAGE = Role("parents to child", "purple", "solid")
CHOICES = Role("crossover choices", "purple", "dotted")
CHILD = Role("offspring", "green", "diamond")
MUTATION = Role("mutation", "red", "dashed")
MUTANT = Role("mutant", "red", "triangle")


def _elite_marks(members: Population) -> list[Mark]:
    return [
        members[[members.best]].mark(ELITE),
        state(
            ("elite", num(members.f.min(), 6)),
            ("different members", f"{len(np.unique(members.x, axis=0))} of {len(members)}"),
        ),
    ]


def _marks(members: Population) -> list[Mark]:
    others = np.arange(len(members)) != members.best
    return [members[others].mark(MEMBER), *_elite_marks(members)]


@scene("start")
def scattered(members: Population) -> Scene:
    return Scene(
        f"The {len(members)} members are scattered; the best, the elite, has "
        f"f = {num(members.f.min(), 4)}.",
        _marks(members),
    )


@scene("select")
def selected(members: Population, fitness: Floats, picks: Ints, n_copies: int) -> Scene:
    times = np.bincount(picks, minlength=len(members))
    others = np.arange(len(members)) != members.best
    picked = others & (times > 0)
    copies = f"{count(n_copies, 'member')} to copy"
    return Scene(
        f"The roulette picks {copies} and {count(len(picks) - n_copies, 'parent')}; the best has "
        f"{num(100 * fitness.max() / fitness.sum(), 2)}% of the wheel, and the worst "
        f"{num(100 * fitness.min() / fitness.sum(), 2)}%.",
        [
            members[others & ~picked].mark(PASSED_OVER),
            members[picked].mark(PICKED, times[picked] / times.max()),
            *_elite_marks(members),
        ],
    )


@scene("cross")
def crossed(
    members: Population, mothers: Floats, fathers: Floats, children: Floats, blend: float
) -> Scene:
    if not len(children):
        return Scene("The crossover share is too small for any child.", _marks(members))
    gaps = np.abs(mothers - fathers)
    shown = gaps[:, :2]
    i = np.abs(shown - shown.mean() / 2).max(axis=1).argmin()  # a smallish, squarish box shows best
    pair = np.array([mothers[i], fathers[i]])
    beyond = blend * gaps[i]
    how = "anywhere in the box around its parents" if blend else "from either parent"
    return Scene(
        f"Crossover breeds a child from each of {count(len(children), 'pair')}; the marked one "
        f"draws each gene {how}.",
        [
            boxes(CHOICES, pair.min(axis=0) - beyond, pair.max(axis=0) + beyond),
            *_marks(members),
            points(CHILD, children),
            arrows(PARENTAGE, pair, children[i]),
        ],
    )


@scene("mutate")
def mutated(members: Population, bred: Floats, x: Floats, mutates: Bools) -> Scene:
    hit = mutates.any(axis=1)
    return Scene(
        f"Mutation redraws {mutates.sum() or 'none'} of the {count(mutates.size, 'gene')} of the "
        "children and copies; the elite is spared.",
        [
            *_marks(members),
            points(CHILD, bred),
            arrows(MUTATION, bred[hit], x[hit]),
            points(MUTANT, x[hit]),
        ],
    )


@scene("replace")
def replaced(members: Population) -> Scene:
    outcome = "has a new elite" if members.best else "keeps its elite"
    return Scene(
        f"The new generation is evaluated, and {outcome}, f = {num(members.f.min(), 6)}.",
        _marks(members),
    )
