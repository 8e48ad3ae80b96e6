"""DSSA's annealing simplex, its best list, and the restarts of its final stage."""

from collections.abc import Sequence

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, arrows, points, polygon, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num, nums
from ..operators.best_list import BestList
from . import move
from .move import simplex_marks, vertex_table

LISTED = Role("best list", "orange", "ring")
OPPOSITE = Role("to the opposite", "grey", "dotted")
PROPOSED = Role("reflected simplex", "purple", "dotted")


def listed(best: BestList) -> Sequence[Mark]:
    values, x = zip(*best.entries, strict=True)
    return [points(LISTED, x, values)]


def _table(simplex: Population, best: BestList, temperature: float) -> Mark:
    return state(
        ("temperature T", num(temperature)),
        ("best vertex", num(simplex.f[0], 6)),
        ("best list", f"{len(best.entries)} of {best.size}"),
    )


@scene("start")
def started(simplex: Population, best: BestList, temperature: float) -> Scene:
    return Scene(
        f"The first simplex sets T = {num(temperature)}: hot enough to accept a rise as large as "
        "the spread of its values nine times in ten.",
        [*simplex_marks(simplex), *listed(best), _table(simplex, best, temperature)],
    )


@scene("reflect")
def reflected(
    simplex: Population,
    best: BestList,
    temperature: float,
    centroid: Floats,
    wanted: Floats,
    x: Floats,
    f: Floats,
) -> Scene:
    k = len(x)
    who = "The worst vertex is" if k == 1 else f"The {k} worst vertices are"
    pivot = "the best one" if k == len(simplex) - 1 else "the centroid of the others"
    bounce = " and mirrored back at the wall" if (x != wanted).any() else ""
    return Scene(
        f"{who} reflected through {pivot}{bounce}, reaching f = {num(f.min())}.",
        [
            arrows(move.DIRECTION, simplex.x[-k:], x),
            polygon(move.SIMPLEX, simplex.x, simplex.ids),
            simplex[:-k].mark(move.VERTEX),
            simplex[-k:].mark(move.WORST),
            *listed(best),
            points(move.CENTROID, centroid),
            points(move.TRIAL, x, f),
            _table(simplex, best, temperature),
        ],
        focus=np.vstack([simplex.x, x]),
    )


@scene("accept")
def judged(
    simplex: Population,
    best: BestList,
    temperature: float,
    x: Floats,
    f: Floats,
    chance: float,
    lucky: bool,
    accepted: bool,
) -> Scene:
    mine, theirs = nums(f.min(), simplex.f[0])
    if f.min() <= simplex.f[0]:
        caption = f"With f = {mine} against the best vertex's {theirs}, the move is accepted."
    else:
        odds = f"a chance of {num(100 * chance)}%" if chance > 1e-5 else "next to no chance"
        outcome = "it is accepted" if lucky else "it is refused"
        if accepted and not lucky:
            outcome = "it fails, but no other move is left, so it is made"
        caption = f"Going uphill from {theirs} to {mine} has {odds}; {outcome}."
    return Scene(
        caption,
        [
            polygon(PROPOSED, np.vstack([simplex.x[: -len(x)], x])),
            *simplex_marks(simplex),
            *listed(best),
            points(move.KEPT if accepted else move.REJECTED, x, f),
            _table(simplex, best, temperature),
        ],
        focus=np.vstack([simplex.x, x]),
    )


@scene("cool")
def cooled(
    simplex: Population, best: BestList, temperature: float, epoch: int, frozen: bool
) -> Scene:
    effect = "cold enough to end this annealing" if frozen else "so uphill moves get rarer"
    return Scene(
        f"After {count(epoch, 'move')}, the temperature falls to {num(temperature)}, {effect}.",
        [*simplex_marks(simplex), *listed(best), _table(simplex, best, temperature)],
    )


@scene("reheat")
def reheated(
    simplex: Population, best: BestList, temperature: float, start: Floats, opposite: Floats
) -> Scene:
    return Scene(
        f"A second annealing starts opposite the first across the box, at T = {num(temperature)} "
        "again.",
        [
            arrows(OPPOSITE, start, opposite),
            *simplex_marks(simplex),
            *listed(best),
            _table(simplex, best, temperature),
        ],
        focus=np.vstack([simplex.x, start]),
    )


@scene("choose")
def chosen(simplex: Population, best: BestList, rank: int) -> Scene:
    return Scene(
        f"Point {rank + 1} of {len(best.entries)} on the best list, "
        f"f = {num(best.entries[rank][0])}, gets a fresh simplex for Nelder–Mead.",
        [*simplex_marks(simplex), *listed(best), vertex_table(simplex)],
    )


@scene("refine")
def oriented(simplex: Population, before: Floats, fall: float) -> Scene:
    return Scene(
        f"The mean value changed by {num(-fall)}, too little progress for this slope, so a "
        "smaller simplex is built facing downhill.",
        [polygon(move.OLD_SIMPLEX, before), *simplex_marks(simplex), vertex_table(simplex)],
        focus=np.vstack([before, simplex.x]),
    )
