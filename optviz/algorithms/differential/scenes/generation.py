"""One generation, followed through one target's mutant and trial."""

from typing import NamedTuple, Protocol

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.marks import Mark, Role, arrows, boxes, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num, nums
from ..operators.breeding import DONORS, Mutation, Plan

MEMBER = Role("member", "blue", "circle", population=True)
TARGET = Role("target", "orange", "wedge", population=True)
DIFFERENCE = Role("difference vector", "ink", "dashed")
SCALED = Role("F × difference", "purple", "solid")
MUTANT = Role("mutant", "purple", "triangle")
CORNERS = Role("crossover choices", "grey", "dotted")
REPAIR = Role("repair", "red", "dotted")
TRIAL = Role("trial", "orange", "diamond")
CHALLENGE = Role("target to its trial", "orange", "solid")
WINNER = Role("better trial", "green", "square")
LOSER = Role("worse trial", "red", "cross")

_IN_WORDS: dict[Mutation, tuple[str, str]] = {
    "rand/1": ("a random member", "the difference between two others"),
    "best/1": ("the best member", "the difference between two random ones"),
    "current-to-best": ("the target", "its gap to the best member, and a random difference"),
    "best/2": ("the best member", "each of two random differences"),
    "rand/2": ("a random member", "each of two random differences"),
}


class Shown(Protocol):
    """All members breed at once, but the picture follows one target a generation."""

    @property
    def members(self) -> Population: ...
    @property
    def target(self) -> int: ...
    @property
    def rate(self) -> float: ...
    def marks(self) -> list[Mark]: ...


def member_marks(members: Population, target: int) -> list[Mark]:
    is_target = np.arange(len(members)) == target
    return [members[~is_target].mark(MEMBER), members[is_target].mark(TARGET)]


class Spotlight(NamedTuple):
    """What is shown of a generation that follows a plan."""

    members: Population
    plan: Plan
    target: int

    @property
    def mutation(self) -> Mutation:
        return self.plan.mutations[self.plan.choices[self.target]]

    @property
    def rate(self) -> float:
        return self.plan.rates[self.target]

    def marks(self) -> list[Mark]:
        return [
            *member_marks(self.members, self.target),
            state(
                ("target", f"{self.target + 1} of {len(self.members)}"),
                ("scheme", f"{self.mutation}/{self.plan.crossover}"),
                ("CR", num(self.rate, 2)),
            ),
        ]


@scene("start")
def scattered(members: Population) -> Scene:
    return Scene(
        f"The {len(members)} members are scattered; their differences will set the step sizes.",
        [members.mark(MEMBER), state(("best member", num(members.f.min(), 6)))],
    )


@scene("mutate")
def mutated(shown: Spotlight, donors: Ints, mutants: Floats) -> Scene:
    x, i = shown.members.x, shown.target
    start, added = _IN_WORDS[shown.mutation]
    best, others = shown.members.best, donors[: DONORS[shown.mutation], i]
    # Each equation reads: a base, and then the two ends of each difference.
    leading = {"rand": [], "best": [best], "current-to-best": [i, best, i]}
    terms = x[[*leading[shown.mutation.partition("/")[0]], *others]]
    base, heads, tails = terms[0], terms[1::2], terms[2::2]
    chain = np.cumsum([base, *shown.plan.scale * (heads - tails)], axis=0)
    return Scene(
        f"This target's mutant is a base, {start}, plus F = {num(shown.plan.scale)} times {added}.",
        [
            *shown.marks(),
            arrows(DIFFERENCE, tails, heads),
            arrows(SCALED, chain[:-1], chain[1:]),
            points(MUTANT, mutants[i]),
        ],
    )


@scene("cross")
def crossed_over(
    shown: Shown, mutants: Floats, from_mutant: Bools, crossed: Floats, trials: Floats
) -> Scene:
    i, target = shown.target, shown.members.x[shown.target]
    taken, dim = from_mutant[i].sum(), len(target)
    share = "every coordinate" if taken == dim else count(taken, "coordinate")
    caption = f"At CR = {num(shown.rate, 2)}, the trial takes {share} from the mutant"
    marks = [boxes(CORNERS, np.minimum(target, mutants[i]), np.maximum(target, mutants[i]))]
    if taken < dim:
        caption += f" and {dim - taken} from the target"
    if (crossed[i] != trials[i]).any():
        caption += ", and is brought back into the box"
        marks.append(arrows(REPAIR, crossed[i], trials[i]))
    return Scene(
        f"{caption}.",
        [*marks, *shown.marks(), points(MUTANT, mutants[i]), points(TRIAL, trials[i])],
    )


@scene("evaluate")
def compared(shown: Shown, trials: Floats, f: Floats, wins: Bools) -> Scene:
    i = shown.target
    mine, theirs = nums(f[i], shown.members.f[i])
    return Scene(
        f"Every member has made a trial; this one, f = {mine}, "
        f"{'beats' if wins[i] else 'does not beat'} its target, {theirs}.",
        [
            points(LOSER, trials[~wins], f[~wins]),
            points(WINNER, trials[wins], f[wins]),
            paths(CHALLENGE, shown.members.x[i], trials[i]),
            *shown.marks(),
            points(TRIAL, trials[i], f[i]),
        ],
    )


@scene("select")
def selected(shown: Shown, wins: Bools) -> Scene:
    return Scene(
        f"Better trials replace {wins.sum() or 'none'} of the {len(wins)} targets; the best member "
        f"has f = {num(shown.members.f.min(), 6)}.",
        shown.marks(),
    )
