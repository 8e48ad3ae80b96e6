"""A swarm whose particles may be outside the box."""

from optviz.core.arrays import Bools
from optviz.core.marks import Mark, Role, points
from optviz.core.scenes import Scene
from optviz.core.text import count, num
from ..operators.roaming import RoamingSwarm
from .velocity import PARTICLE, PERSONAL_BEST, new_bests, swarm_state

STRAY = Role("outside the box", "grey", "cross")


def roaming_marks(swarm: RoamingSwarm) -> list[Mark]:
    strays = swarm.particles[~swarm.inside]
    return [
        points(PERSONAL_BEST, swarm.memory.x, swarm.memory.f),
        points(STRAY, strays.x, ids=strays.ids),
        swarm.particles[swarm.inside].mark(PARTICLE),
        swarm_state(swarm),
    ]


def landing_scene(swarm: RoamingSwarm, improved: Bools, *more: Mark) -> Scene:
    strays = int((~swarm.inside).sum())
    skipped = f", skipping {strays} outside the box," if strays else ""
    return Scene(
        f"Evaluating the particles{skipped} gives {count(improved.sum(), 'new personal best')}; "
        f"the best of all is {num(swarm.memory.f.min(), 6)}.",
        [*roaming_marks(swarm), *more, new_bests(swarm, improved)],
    )
