"""A simplex, and each trial point of its move."""

import math

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, arrows, points, polygon, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import num, nums
from ..operators.trial_line import Trial, TrialLine

SIMPLEX = Role("simplex", "blue")
OLD_SIMPLEX = Role("simplex before", "grey", "dashed")
VERTEX = Role("vertex", "blue", "circle", population=True)
WORST = Role("worst vertex", "orange", "wedge", population=True)
CENTROID = Role("centroid", "ink", "plus")
DIRECTION = Role("search line", "ink", "dashed")
CLIPPED = Role("clipped to the box", "red", "dotted")
TRIAL = Role("trial point", "purple", "diamond")
KEPT = Role("kept", "green", "square")
REJECTED = Role("rejected", "red", "cross")


def simplex_marks(simplex: Population, with_worst: bool = False) -> list[Mark]:
    outline = polygon(SIMPLEX, simplex.x, simplex.ids)
    if with_worst:
        return [outline, simplex[:-1].mark(VERTEX), simplex[-1:].mark(WORST)]
    return [outline, simplex.mark(VERTEX)]


def vertex_table(simplex: Population, *more: tuple[str, str]) -> Mark:
    best, second, worst = nums(*np.sort(simplex.f)[[0, -2, -1]], most=10)
    return state(("best vertex", best), ("second-worst", second), ("worst", worst), *more)


def _where_it_stops(start: Floats, trial: Trial) -> Floats:
    """The trial point, or the first wall on the way to it. Clipping slides it along from there."""
    way = trial.wanted - start
    cut = (trial.x != trial.wanted) & (way != 0)
    return start + way * ((trial.x - start)[cut] / way[cut]).min() if cut.any() else trial.x


def _trial_scene(caption: str, line: TrialLine, newest: Role, earlier: Trial | None) -> Scene:
    """The newest trial in the given role. Of those before it, only `earlier` is still alive."""
    *before, last = line.trials
    marks = [
        arrows(DIRECTION, line.worst, _where_it_stops(line.worst, last)),
        *simplex_marks(line.simplex, with_worst=True),
        points(CENTROID, line.centroid),
        *(points(KEPT if trial is earlier else REJECTED, trial.x, trial.f) for trial in before),
        points(newest, last.x, last.f),
        vertex_table(line.simplex, (last.name, num(last.f, 6))),
    ]
    if (last.x != last.wanted).any():
        caption = caption.replace(last.name, f"{last.name}, clipped to the box", 1)
        marks.insert(1, arrows(CLIPPED, _where_it_stops(line.worst, last), last.x))
    if math.isnan(last.f):
        caption = f"The {last.name} is outside the box and would flatten the simplex, so it fails."
    return Scene(caption, marks, focus=np.vstack([line.simplex.x, last.x]))


@scene("start")
def started(simplex: Population) -> Scene:
    return Scene(
        f"The start point and one step along each axis make a simplex of {len(simplex)} vertices.",
        [*simplex_marks(simplex), vertex_table(simplex)],
    )


@scene("order")
def ordered(simplex: Population) -> Scene:
    best, worst = nums(simplex.f[0], simplex.f[-1])
    return Scene(
        f"The worst vertex, f = {worst} against a best of {best}, will be mirrored through the "
        "centroid of the others.",
        [
            *simplex_marks(simplex, with_worst=True),
            points(CENTROID, simplex.x[:-1].mean(axis=0)),
            vertex_table(simplex),
        ],
    )


@scene("reflect")
def reflected(line: TrialLine, verdict: str, rival: float, then: str) -> Scene:
    mine, theirs = nums(line.trials[-1].f, rival)
    caption = f"The reflection, f = {mine}, {verdict}, {theirs}, so {then}."
    return _trial_scene(caption, line, TRIAL, None)


@scene("expand")
def expanded(line: TrialLine, kept: Trial, rival_name: str, rival: float) -> Scene:
    trial = line.trials[-1]
    mine, theirs = nums(trial.f, rival)
    if kept is trial:
        caption = f"The {trial.name}, f = {mine}, beats the {rival_name}, {theirs}, so it is kept."
    else:
        caption = (
            f"The {trial.name}, f = {mine}, does not beat the {rival_name}, {theirs}, "
            f"so the {kept.name} is kept."
        )
    return _trial_scene(caption, line, KEPT if kept is trial else REJECTED, kept)


@scene("contract")
def contracted(line: TrialLine, rival: float, succeeded: bool) -> Scene:
    mine, theirs = nums(line.trials[-1].f, rival)
    verdict, then = ("is no worse than", "it is kept") if succeeded else ("fails to beat", "shrink")
    caption = f"The contraction, f = {mine}, {verdict} {theirs}, so {then}."
    return _trial_scene(caption, line, KEPT if succeeded else REJECTED, None)


@scene("replace")
def replaced(line: TrialLine, kept: Trial) -> Scene:
    return Scene(
        f"The {kept.name}, f = {num(kept.f, 6)}, takes the place of the worst vertex.",
        [
            polygon(OLD_SIMPLEX, np.vstack([line.simplex.x[:-1], line.worst])),
            *(points(REJECTED, t.x, t.f) for t in line.trials if t is not kept),
            *simplex_marks(line.simplex),
            vertex_table(line.simplex),
        ],
        focus=line.simplex.x,
    )


@scene("shrink")
def shrunk(simplex: Population, before: Floats) -> Scene:
    return Scene(
        f"Every vertex moves towards the best one, f = {num(simplex.f[0], 6)}.",
        [
            polygon(OLD_SIMPLEX, before),
            *simplex_marks(simplex),
            vertex_table(simplex),
        ],
        focus=before,
    )
