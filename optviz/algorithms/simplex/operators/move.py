"""The simplex move of Nelder–Mead and of its hybrids. Equation numbers are Fan and Zahara's."""

import math
import operator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, points, polygon, state
from optviz.core.parameters import Parameters, choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import num, nums


class SimplexParameters(Parameters):
    alpha: float = number(
        1.0,
        "Reflection",
        symbol="α",
        valid=(0.01, 10),
        slider=(0.25, 3),
        help="How far the worst vertex is thrown past the centroid of the others.",
    )
    gamma: float = number(
        2.0,
        "Expansion",
        symbol="γ",
        valid=(1, 10),
        slider=(1, 4),
        help="How many times further to go when the reflection is the best point yet.",
    )
    beta: float = number(
        0.5,
        "Contraction",
        symbol="β",
        valid=(0.01, 0.99),
        slider=(0.05, 0.95),
        help="The share of the distance from the centroid that is kept after a poor reflection.",
    )
    delta: float = number(
        0.5,
        "Shrink",
        symbol="δ",
        valid=(0.01, 0.99),
        slider=(0.05, 0.95),
        help="What is left of each edge when every trial point has failed.",
    )
    edge: float = number(
        0.15,
        "First edge",
        valid=(1e-12, 1e12),
        slider=(0.001, 1),
        log=True,
        help="The first simplex is the start point and one step of this size along each axis.",
    )
    edge_unit: Literal["range", "absolute"] = choice(
        "range",
        "Edge unit",
        help="Whether the first edge is a share of each coordinate's range, or a plain length.",
    )


@dataclass(frozen=True)
class Rule:
    alpha: float = 1.0
    gamma: float = 2.0
    beta: float = 0.5
    delta: float = 0.5
    theta: float | None = None  # NM-PSO's second expansion
    original: bool = False  # the 1965 rule: an expansion must beat the best, and ties are accepted
    keep_volume: bool = False


def simplex_move(gate: Gate, simplex: Population, rule: Rule) -> Phases:
    """Replace the worst vertex of a sorted simplex, or else shrink it."""
    f_low, f_second, f_high = simplex.f[0], simplex.f[-2], simplex.f[-1]
    passes = operator.le if rule.original else operator.lt
    line = TrialLine(gate, simplex, rule.keep_volume)

    kept = reflection = line.trial("reflection", rule.alpha)  # eq. 1
    if reflection.f < f_low:
        yield reflected(line, "beats the best vertex", f_low, "try expanding")
        rival, f_rival = ("best vertex", f_low) if rule.original else ("reflection", reflection.f)
        expansion = line.trial("expansion", rule.alpha * rule.gamma)  # eq. 2
        if expansion.f < f_rival:
            kept = expansion
        yield expanded(line, kept, rival, f_rival)

        if rule.theta and kept is expansion:
            second = line.trial("second expansion", rule.alpha * rule.gamma * rule.theta)  # eq. 10
            if second.f < f_low:
                kept = second
            yield expanded(line, kept, "best vertex", f_low)

    elif passes(reflection.f, f_second):
        yield reflected(line, "is no worse than the second-worst vertex", f_second, "keep it")

    else:  # eq. 3, from whichever of the reflection and the worst vertex is better
        outside = passes(reflection.f, f_high)
        if outside:
            yield reflected(line, "does not beat the second-worst", f_second, "contract outside")
            kept = line.trial("contraction", rule.alpha * rule.beta)
            succeeded = kept.f <= reflection.f
        else:
            yield reflected(line, "does not even beat the worst", f_high, "contract inside")
            kept = line.trial("contraction", -rule.beta)
            succeeded = passes(kept.f, f_high)
        yield contracted(line, reflection.f if outside else f_high, succeeded)

        if not succeeded:
            if outside and rule.original:
                simplex.x[-1] = reflection.x  # it has already replaced the worst vertex
            before = simplex.x.copy()
            simplex.x[1:] = gate.clip(before[0] + rule.delta * (before[1:] - before[0]))  # eq. 4
            simplex.f[1:] = gate(simplex.x[1:])
            yield shrunk(simplex, before)
            return

    simplex.x[-1], simplex.f[-1] = kept.x, kept.f
    yield replaced(line, kept)


def first_simplex(gate: Gate, rng: np.random.Generator, p: SimplexParameters) -> Floats:
    start = gate.with_start(gate.uniform(rng, 1))[0]
    edges = p.edge * (gate.span if p.edge_unit == "range" else np.ones(gate.dim))
    return simplex_at(gate, start, edges)


def simplex_at(gate: Gate, start: Floats, edges: Floats) -> Floats:
    """The start point, and one step from it along each axis."""
    if gate.bounded:  # step away from a near wall, which would flatten the simplex
        above, below = gate.upper - start, start - gate.lower
        ahead, behind = np.where(edges < 0, (below, above), (above, below))
        edges = np.where(ahead >= np.minimum(np.abs(edges), behind), edges, -edges)
    return gate.clip(np.vstack([start, start + np.diag(edges)]))


class Trial(NamedTuple):
    name: str
    x: Floats
    f: float  # NaN, which fails every comparison, if the wall ruled the point out
    wanted: Floats  # where it would be, but for the walls


class TrialLine:
    """The line from the worst vertex through the centroid of the others. Every trial is on it."""

    def __init__(self, gate: Gate, simplex: Population, keep_volume: bool) -> None:
        self._gate = gate
        self._keep_volume = keep_volume
        self.simplex = simplex
        self.worst = simplex.x[-1].copy()
        self.centroid = simplex.x[:-1].sum(axis=0) / gate.dim
        self.trials: list[Trial] = []

    def trial(self, name: str, reach: float) -> Trial:
        """Evaluate the point at `reach`: −1 is the worst vertex, 0 the centroid, 1 the mirror."""
        wanted = (1 + reach) * self.centroid - reach * self.worst
        x = self._gate.clip(wanted)
        clipped = x is not wanted and (x != wanted).any()
        if clipped and self._keep_volume and self._would_flatten(x):
            trial = Trial(name, wanted, math.nan, wanted)
        else:
            trial = Trial(name, x, self._gate.one(x), wanted)
        self.trials.append(trial)
        return trial

    def _would_flatten(self, x: Floats) -> bool:
        """A simplex pressed flat against a wall could never leave it again."""
        others = self.simplex.x[:-1]
        with np.errstate(divide="ignore"):
            before, after = np.linalg.slogdet([others - self.worst, others - x]).logabsdet
        return bool(after < before + math.log(1e-3))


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
