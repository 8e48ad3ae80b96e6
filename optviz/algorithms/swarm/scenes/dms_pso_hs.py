"""DMS-PSO-HS's sub-swarms and their harmonies."""

from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.marks import Mark, Role, arrows, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from ..operators.harmony import Groups, Harmonies
from ..operators.roaming import RoamingSwarm
from ..operators.velocity import Pulls
from .roaming import landing_scene, roaming_marks
from .velocity import pull_scene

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
    whose = "sub-swarm's" if len(groups.rows) > 1 else "swarm's"
    caption = "The bold particle moves {} by inertia, {} towards its own best and {} towards its "
    marks = [*roaming_marks(swarm), _leaders(swarm, groups)]
    return pull_scene(f"{caption}{whose}.", swarm, pulls, swarm.limit, marks)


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


moved = scene("move")(landing_scene)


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
