"""JADE's elite and archive, and what it learns."""

from typing import NamedTuple

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.marks import Mark, Role, arrows, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num, nums
from .generation import DIFFERENCE, MEMBER, MUTANT, SCALED, member_marks

ARCHIVED = Role("archive", "grey", "dot")
ELITE = Role("elite", "green", "ring")
PULL = Role("F × gap to an elite", "green", "dotted")


class Memory(NamedTuple):
    """What one generation hands to the next, besides its members."""

    mean_scale: float  # μF
    mean_rate: float  # μCR
    archive: Floats


def _table(memory: Memory, *more: tuple[str, str]) -> Mark:
    return state(
        ("μF, μCR", f"{num(memory.mean_scale)}, {num(memory.mean_rate)}"),
        ("archive", count(len(memory.archive), "point")),
        *more,
    )


class Spotlight(NamedTuple):
    """What is shown of a generation: one target, with its own F and CR."""

    members: Population
    memory: Memory
    scales: Floats
    rates: Floats
    target: int

    @property
    def rate(self) -> float:
        return self.rates[self.target]

    def marks(self) -> list[Mark]:
        own = f"{num(self.scales[self.target], 2)}, {num(self.rate, 2)}"
        return [
            points(ARCHIVED, self.memory.archive),
            *member_marks(self.members, self.target),
            _table(self.memory, ("the target's F, CR", own)),
        ]


@scene("start")
def scattered(members: Population, memory: Memory) -> Scene:
    return Scene(
        f"The {len(members)} members are scattered; F and CR start near 0.5, and will be learnt.",
        [members.mark(MEMBER), _table(memory)],
    )


@scene("draw")
def drawn(shown: Spotlight) -> Scene:
    return Scene(
        f"Each member draws its own settings; this target gets F = "
        f"{num(shown.scales[shown.target], 2)} and CR = {num(shown.rate, 2)}.",
        shown.marks(),
    )


@scene("mutate")
def mutated(
    shown: Spotlight, elite: Ints, x_pbest: Floats, x_r1: Floats, x_r2: Floats, archived: Bools
) -> Scene:
    x, i = shown.members.x, shown.target
    pulled = x[i] + shown.scales[i] * (x_pbest[i] - x[i])
    mutant = pulled + shown.scales[i] * (x_r1[i] - x_r2[i])
    leader = f"one of the {len(elite)} best" if len(elite) > 1 else "the best member"
    pair = "a member and an archived point" if archived[i] else "two members"
    return Scene(
        f"The mutant goes F = {num(shown.scales[i], 2)} of the way to {leader}, then adds F "
        f"times the difference between {pair}.",
        [
            *shown.marks(),
            points(ELITE, x[elite]),
            arrows(PULL, x[i], pulled),
            arrows(DIFFERENCE, x_r2[i], x_r1[i]),
            arrows(SCALED, pulled, mutant),
            points(MUTANT, mutant),
        ],
    )


@scene("adapt")
def adapted(shown: Spotlight, memory: Memory, wins: Bools) -> Scene:
    old_scale, scale = nums(shown.memory.mean_scale, memory.mean_scale)
    old_rate, rate = nums(shown.memory.mean_rate, memory.mean_rate)
    caption = f"No trial won, so μF stays at {scale} and μCR at {rate}."
    if wins.any():
        caption = (
            f"The F and CR of {count(wins.sum(), 'winning trial')} move μF from "
            f"{old_scale} to {scale}, and μCR from {old_rate} to {rate}."
        )
    return Scene(caption, shown._replace(memory=memory).marks())
