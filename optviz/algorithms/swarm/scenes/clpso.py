"""CLPSO's exemplars: how one is built, and how it pulls."""

import numpy as np

from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.marks import Mark, Role, arrows, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from ..operators.roaming import RoamingSwarm
from .roaming import landing_scene, roaming_marks
from .velocity import INERTIA, limit_marks, mean_length

LEARNER = Role("this particle", "orange", "wedge")
EXEMPLAR = Role("its exemplar", "purple", "diamond")
OWN = Role("its own part", "green", "dashed")
BORROWED = Role("borrowed part", "purple", "solid")
PULL = Role("exemplar's pull", "purple", "solid")


def _table(failures: Ints) -> Mark:
    return state(("most failures in a row", str(failures.max())))


@scene("refresh")
def refreshed(
    swarm: RoamingSwarm, teachers: Ints, stale: Ints, chances: Floats, failures: int
) -> Scene:
    i, bests = stale[0], swarm.memory.x
    dim = bests.shape[1]
    exemplar = bests[teachers[i], np.arange(dim)]
    others = teachers[i][teachers[i] != i]
    cause = f"After {count(failures, 'failure')}, this" if failures else "To begin, this"
    rest = f" and {dim - len(others)} from its own" if len(others) < dim else ""
    whose = "another's best" if len(set(others)) == 1 else "others' bests"
    return Scene(
        f"{cause} particle builds an exemplar, with {count(len(others), 'coordinate')} from "
        f"{whose}{rest}.",
        [
            paths(OWN, bests[[i] if rest else []], exemplar),
            paths(BORROWED, bests[np.unique(others)], exemplar),
            *roaming_marks(swarm),
            points(LEARNER, swarm.particles.x[i]),
            points(EXEMPLAR, exemplar),
            state(("its chance to borrow, Pc", num(chances[i], 2))),
        ],
    )


@scene("pull")
def pulled(
    swarm: RoamingSwarm, exemplars: Floats, coast: Floats, pull: Floats, stale: Ints, failures: Ints
) -> Scene:
    x, i = swarm.particles.x, stale[0] if len(stale) else failures.argmax()
    turn, end = x + coast, x + coast + pull
    return Scene(
        f"Each particle follows only its exemplar: this one moves {mean_length(coast[[i]])} by "
        f"inertia and {mean_length(pull[[i]])} by that pull.",
        [
            arrows(INERTIA, x, turn, faint=True),
            arrows(PULL, turn, end, faint=True),
            *roaming_marks(swarm),
            _table(failures),
            points(LEARNER, x[i]),
            points(EXEMPLAR, exemplars[i]),
            arrows(INERTIA, x[i], turn[i]),
            arrows(PULL, turn[i], end[i]),
            *limit_marks(x[i], coast[i] + pull[i], swarm.limit),
        ],
    )


@scene("move")
def moved(swarm: RoamingSwarm, improved: Bools, failures: Ints) -> Scene:
    return landing_scene(swarm, improved, _table(failures))
