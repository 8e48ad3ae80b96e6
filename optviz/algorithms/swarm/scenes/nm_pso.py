"""NM-PSO's simplex and swarm, side by side."""

from typing import NamedTuple

import numpy as np

from optviz.algorithms.population import Population
from optviz.algorithms.simplex.scenes.move import KEPT, simplex_marks, vertex_table
from optviz.core.arrays import Bools, Floats
from optviz.core.marks import Mark, Role, circles, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import num
from ..operators.velocity import Pulls
from .velocity import mean_length, pull_marks

PARTICLE = Role("particle", "purple", "triangle", population=True)
PAIR = Role("pair", "purple", "solid")
PAIR_PULL = Role("pull of the pair", "green", "dashed")
SIGMA = Role("σ around the best", "orange", "dashed")
MUTANT = Role("mutant", "orange", "ring")


class Hybrid(NamedTuple):
    """The members, two views of them by rank, and the mutants' standard deviation."""

    members: Population
    simplex: Population
    swarm: Population
    sigma: float

    def swarm_marks(self) -> list[Mark]:
        return [self.swarm.mark(PARTICLE), state(("σ", num(self.sigma)))]

    def marks(self) -> list[Mark]:
        return [*self.swarm_marks(), *simplex_marks(self.simplex), vertex_table(self.simplex)]


@scene("start")
def started(hybrid: Hybrid) -> Scene:
    return Scene(
        f"The search starts from a simplex of {len(hybrid.simplex)} vertices, and "
        f"{len(hybrid.swarm)} more points in opposite pairs along the axes.",
        hybrid.marks(),
    )


@scene("rank")
def ranked(hybrid: Hybrid) -> Scene:
    return Scene(
        f"The best {len(hybrid.simplex)}, led by f = {num(hybrid.members.f[0], 6)}, now form the "
        f"simplex, and the other {len(hybrid.swarm)} the swarm.",
        hybrid.marks(),
    )


@scene("mutate")
def mutated(hybrid: Hybrid, mutants: Floats, f: Floats, better: Bools, factor: float) -> Scene:
    best, wins = hybrid.members.best, int(better.sum())
    winner = better & (np.arange(len(f)) == f.argmin())
    fate = "stays" if wins == 2 or factor == 1 else "grows" if wins > 2 else "shrinks"
    return Scene(
        f"Of five mutants around the best point, {wins or 'none'} "
        f"{'improve' if wins > 1 else 'improves'} on its f = {num(hybrid.members.f[best], 6)}, "
        f"so σ = {num(hybrid.sigma)} {fate}.",
        [
            circles(SIGMA, hybrid.members.x[best], hybrid.sigma),
            *hybrid.marks(),
            points(MUTANT, mutants[~winner], f[~winner]),
            points(KEPT, mutants[winner], f[winner]),
        ],
    )


@scene("pull")
def pulled(hybrid: Hybrid, pulls: Pulls) -> Scene:
    x = hybrid.swarm.x
    return Scene(
        f"Paired by rank, the particles are pulled on average {mean_length(pulls.personal)} "
        f"towards the better of their pair and {mean_length(pulls.social)} towards the best point.",
        [paths(PAIR, x[::2], x[1::2]), *pull_marks(x, pulls, PAIR_PULL), *hybrid.marks()],
    )


@scene("move")
def moved(hybrid: Hybrid) -> Scene:
    lowest = hybrid.swarm.f.min()
    verdict = "good enough" if lowest < hybrid.simplex.f.max() else "not good enough"
    return Scene(
        f"Only the swarm flies; its lowest value, {num(lowest, 6)}, is {verdict} for the simplex.",
        hybrid.marks(),
    )
