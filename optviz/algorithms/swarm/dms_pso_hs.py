"""Dynamic multi-swarm PSO with harmony search: Zhao, Suganthan, Pan and Tasgetiren.

Small sub-swarms search apart, and are dealt anew every few iterations. The personal bests of each
are also the memory of a harmony search. This follows section 4.2 of the MOA paper, and the
authors' program where that is silent.
"""

from typing import Literal, NamedTuple

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.population import Population, population_size, stop_if_converged, tolerance
from optviz.algorithms.sampling.moa import rival_preset
from optviz.algorithms.swarm.operators.roaming import RoamingSwarm, landing_caption, roaming_marks
from optviz.algorithms.swarm.operators.velocity import (
    NEW_PERSONAL_BEST,
    Pulls,
    SwarmParameters,
    clearest_particle,
    draw_pulls,
    limit_marks,
    mean_length,
    pull_marks,
    scattered,
    speed_limit,
)
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, paths, points, state
from optviz.core.parameters import choice, number, with_default
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num


class DmsParameters(SwarmParameters):
    inertia: float = with_default(SwarmParameters, "inertia", 0.729)
    c1: float = with_default(SwarmParameters, "c1", 1.49445)
    c2: float = number(
        1.49445,
        "Social pull",
        symbol="c₂",
        valid=(0, 10),
        slider=(0, 4),
        help="The pull towards the best point of a particle's own sub-swarm.",
    )
    population: int = population_size(15, "Particles")
    group_size: int = number(
        5,
        "Sub-swarm size",
        valid=(1, 1000),
        slider=(1, 20),
        help="The particles in each sub-swarm. The last takes what is left over.",
    )
    period: int = number(
        5,
        "Regroup every",
        symbol="R",
        valid=(1, 10**6),
        slider=(1, 50),
        help="The iterations between regroupings, which spread news from one sub-swarm to another.",
    )
    keep: float = number(
        0.5,
        "Keep",
        valid=(0, 1),
        slider=(0, 1),
        help="The chance that a coordinate goes to the particle's personal best instead of "
        "flying on.",
    )
    memory_rate: float = number(
        0.98,
        "Recall",
        symbol="HMCR",
        valid=(0, 1),
        slider=(0, 1),
        help="The chance that a harmony takes a coordinate from a personal best, not at random.",
    )
    replaces: Literal["worst", "nearest"] = choice(
        "worst",
        "Replaces",
        help="Which personal best of its sub-swarm a harmony challenges. The authors' program "
        "takes the worst; the nearest keeps more diversity.",
    )
    final_share: float = number(
        0.05,
        "Final share",
        valid=(0, 1),
        slider=(0, 0.5),
        help="The last part of the budget, which is spent as one plain swarm.",
    )
    speed_limit: float = speed_limit(0.2)
    tolerance: float = tolerance(0.0, "all the personal bests")


def dms_pso_hs(gate: Gate, rng: np.random.Generator, p: DmsParameters) -> Phases:
    swarm = RoamingSwarm(gate, rng, p.population, p.speed_limit)
    bests, together = swarm.memory, False
    yield scattered(swarm)

    for t in gate.iterations():
        stop_if_converged(gate, bests, p.tolerance, everyone=True)
        if not together and gate.nfev >= (1 - p.final_share) * gate.budget:
            groups, together = Groups(np.arange(p.population), p.population), True
            yield gathered(swarm, groups, gate.budget - gate.nfev)
        elif not together and (t - 1) % p.period == 0:
            groups = Groups(rng.random(p.population).argsort(), p.group_size)
            yield regrouped(swarm, groups, p.period)

        local_bests = bests.x[groups.leaders(bests.f)[groups.of]]
        pulls = draw_pulls(rng, p, swarm.particles.x, swarm.velocity, bests.x, local_bests)
        yield pulled(swarm, groups, pulls)

        x = swarm.aim(pulls.inertia + pulls.personal + pulls.social)
        if p.keep and not together:
            kept = rng.random(x.shape) < p.keep
            aimed, x = x, np.where(kept, bests.x, x)
            yield held_back(swarm, aimed, x, kept)

        improved = swarm.land(gate, x)
        yield moved(swarm, improved)

        if not together:
            yield from harmony_search(gate, rng, swarm, groups, p)


class Groups:
    """Sub-swarms, dealt from the particles in the given order."""

    def __init__(self, order: Ints, size: int) -> None:
        n, size = len(order), min(size, len(order))
        starts = np.arange(0, n, size)[:, np.newaxis]
        self.sizes = np.minimum(size, n - starts)
        # A row for each sub-swarm. A short last row is filled out with its last member.
        self.members = order[np.minimum(starts + np.arange(size), n - 1)]
        self.rows = np.arange(len(starts))
        self.of = order.argsort() // size  # each particle's sub-swarm

    def leaders(self, f: Floats) -> Ints:
        return self.lowest(f[self.members])

    def lowest(self, scores: Floats) -> Ints:
        """The particle of each sub-swarm that scores least, given scores shaped like `members`."""
        return self.members[self.rows, scores.argmin(axis=1)]


class Harmonies(NamedTuple):
    """One new point for each sub-swarm, and how each of its coordinates came about."""

    x: Floats
    sources: Ints
    recalled: Bools
    adjusted: Bools


def harmony_search(
    gate: Gate, rng: np.random.Generator, swarm: RoamingSwarm, groups: Groups, p: DmsParameters
) -> Phases:
    bests, progress = swarm.memory, gate.nfev / gate.budget
    rate = 0.01 + (0.99 - 0.01) * progress  # PAR(t)
    widest = 0.05 * gate.span
    bandwidth = widest * np.minimum(0.0001 / widest, 1) ** progress  # bw(t), falling to 0.0001

    harmonies = improvise(gate, rng, bests, groups, p.memory_rate, rate, bandwidth)
    yield improvised(swarm, harmonies, rate, bandwidth)

    x, f = harmonies.x, gate(harmonies.x)
    if p.replaces == "worst":
        rivals = groups.lowest(-bests.f[groups.members])
    else:
        rivals = groups.lowest(((bests.x[groups.members] - x[:, np.newaxis]) ** 2).sum(axis=2))
    wins = f < bests.f[rivals]
    yield challenged(swarm, x, f, rivals, wins, p.replaces)
    bests.x[rivals[wins]], bests.f[rivals[wins]] = x[wins], f[wins]


def improvise(
    gate: Gate,
    rng: np.random.Generator,
    bests: Population,
    groups: Groups,
    memory_rate: float,
    adjusting_rate: float,
    bandwidth: Floats,
) -> Harmonies:
    """The three rules of harmony search, applied to each coordinate."""
    recall, member, adjust, pitch, anywhere = rng.random((5, len(groups.rows), gate.dim))
    recalled = recall < memory_rate
    adjusted = recalled & (adjust < adjusting_rate)
    sources = groups.members[groups.rows[:, np.newaxis], (member * groups.sizes).astype(np.intp)]

    x = bests.x[sources, np.arange(gate.dim)]  # memory consideration
    x += adjusted * bandwidth * (2 * pitch - 1)  # pitch adjustment
    x = np.where(recalled, x, gate.in_box(anywhere))  # random selection
    return Harmonies(gate.clip(x), sources, recalled, adjusted)


LEADER = Role("local best, l", "red", "triangle")
BOND = Role("sub-swarm", "red", "dotted")
FLIGHT = Role("x + v", "grey", "dotted")
KEPT = Role("taken from p", "green", "solid")
HARMONY = Role("harmony", "purple", "diamond")
RECALLED = Role("gives a coordinate", "purple", "solid")
CHALLENGE = Role("challenges", "orange", "dashed")
WINNER = Role("better harmony", "green", "square")
LOSER = Role("worse harmony", "red", "plus")


def _leaders(swarm: RoamingSwarm, groups: Groups) -> Mark:
    leaders = swarm.memory[groups.leaders(swarm.memory.f)]
    return points(LEADER, leaders.x, leaders.f)


def _group_marks(swarm: RoamingSwarm, groups: Groups) -> list[Mark]:
    local_bests = swarm.memory.x[groups.leaders(swarm.memory.f)[groups.of]]
    bonds = paths(BOND, swarm.particles.x, local_bests)
    return [bonds, *roaming_marks(swarm), _leaders(swarm, groups)]


@scene("regroup")
def regrouped(swarm: RoamingSwarm, groups: Groups, period: int) -> Scene:
    return Scene(
        f"The particles are dealt at random into {count(len(groups.rows), 'sub-swarm')}, each to "
        f"follow its own best for {count(period, 'iteration')}.",
        _group_marks(swarm, groups),
    )


@scene("gather")
def gathered(swarm: RoamingSwarm, groups: Groups, left: int) -> Scene:
    return Scene(
        f"With {count(left, 'evaluation')} left, all join one plain swarm to refine the best "
        f"point, f = {num(swarm.memory.f.min(), 6)}.",
        _group_marks(swarm, groups),
    )


@scene("pull")
def pulled(swarm: RoamingSwarm, groups: Groups, pulls: Pulls) -> Scene:
    x, i = swarm.particles.x, clearest_particle(swarm, pulls)
    inertia, personal, social = (mean_length(term[[i]]) for term in pulls)
    return Scene(
        f"The bold particle moves {inertia} by inertia, {personal} towards its own best and "
        f"{social} towards its {'sub-' if len(groups.rows) > 1 else ''}swarm's.",
        [
            *pull_marks(x, pulls, faint=True),
            *roaming_marks(swarm),
            _leaders(swarm, groups),
            *pull_marks(x, pulls, rows=i),
            *limit_marks(x[i], np.sum(pulls, axis=0)[i], swarm.limit),
        ],
    )


@scene("keep")
def held_back(swarm: RoamingSwarm, aimed: Floats, x: Floats, kept: Bools) -> Scene:
    held = kept.any(axis=1)
    return Scene(
        f"By chance, {kept.sum()} of the {kept.size} coordinates take the personal best's value "
        "instead of that of x + v.",
        [
            *roaming_marks(swarm),
            paths(FLIGHT, swarm.particles.x[held], aimed[held]),
            arrows(KEPT, aimed[held], x[held]),
        ],
    )


@scene("move")
def moved(swarm: RoamingSwarm, improved: Bools) -> Scene:
    new = points(NEW_PERSONAL_BEST, swarm.memory.x[improved], swarm.memory.f[improved])
    return Scene(landing_caption(swarm, improved), [*roaming_marks(swarm), new])


@scene("improvise")
def improvised(swarm: RoamingSwarm, harmonies: Harmonies, rate: float, bandwidth: Floats) -> Scene:
    x, sources, recalled, adjusted = harmonies
    rows = recalled[:, :2].nonzero()[0]  # more lines than the picture has axes would be clutter
    return Scene(
        f"Each sub-swarm mixes its personal bests into a harmony: of {count(x.size, 'coordinate')}"
        f", {(recalled & ~adjusted).sum()} copied, {adjusted.sum()} nudged and "
        f"{(~recalled).sum()} random.",
        [
            paths(RECALLED, swarm.memory.x[sources[:, :2][recalled[:, :2]]], x[rows]),
            *roaming_marks(swarm),
            points(HARMONY, x),
            state(
                ("chance of a nudge, PAR", num(rate, 2)), ("its reach, bw", num(bandwidth.max(), 2))
            ),
        ],
    )


@scene("replace")
def challenged(
    swarm: RoamingSwarm, x: Floats, f: Floats, rivals: Ints, wins: Bools, which: str
) -> Scene:
    return Scene(
        f"Each harmony challenges its sub-swarm's {which} personal best, and "
        f"{wins.sum() or 'none'} of {len(x)} {'wins' if wins.sum() < 2 else 'win'}; the lowest has "
        f"f = {num(f.min(), 4)}.",
        [
            paths(CHALLENGE, x, swarm.memory.x[rivals]),
            *roaming_marks(swarm),
            points(LOSER, x[~wins], f[~wins]),
            points(WINNER, x[wins], f[wins]),
        ],
    )


ALGORITHM = Algorithm(
    name="dms-pso-hs",
    title="DMS-PSO-HS",
    idea="Small swarms search apart, swap members, and mix their memories into new points.",
    citation=citations.ZHAO_ET_AL,
    search=dms_pso_hs,
    parameters=DmsParameters,
    presets=(
        Preset("default", "Three sub-swarms of five, regrouped often enough to watch."),
        rival_preset(
            "paper",
            "The MOA paper's settings, with its population dealt into sub-swarms of five.",
            {"period": 10},
        ),
    ),
    pseudocode={
        "start": "scatter the particles; p ← x",
        "repeat": "repeat:",
        "regroup": "  every R iterations: deal sub-swarms",
        "gather": "  near the end: be one plain swarm",
        "pull": "  v ← w·v + c₁r₁(p − x) + c₂r₂(l − x)",
        "keep": "  x ← x + v, but some coordinates ← p",
        "move": "  if in the box, evaluate x; update p",
        "improvise": "  mix each sub-swarm's p into a harmony",
        "replace": "  if better, it replaces one p",
    },
)
