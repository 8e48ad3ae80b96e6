"""GCPSO's leader, and the box in which it searches."""

from typing import NamedTuple

from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, arrows, boxes, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from ..operators.velocity import Swarm
from .velocity import INERTIA, swarm_marks


class SearchBox(NamedTuple):
    rho: float
    successes: int
    failures: int

    def table(self) -> list[Mark]:
        streaks = f"{self.successes} / {self.failures}"
        return [state(("ρ", num(self.rho)), ("successes / failures in a row", streaks))]


RHO_BOX = Role("ρ box", "purple", "dashed")
JUMP = Role("leader's jump", "purple", "solid")
LANDING = Role("leader lands", "purple", "diamond")


@scene("leader")
def leader_jumps(swarm: Swarm, inertia: Floats, jump: Floats, box: SearchBox) -> Scene:
    centre = swarm.global_best + inertia
    return Scene(
        "The leader restarts from the swarm's best, coasts, and jumps at random within "
        f"±ρ = {num(box.rho)}.",
        [
            boxes(RHO_BOX, centre - box.rho, centre + box.rho),
            *swarm_marks(swarm),
            arrows(INERTIA, swarm.global_best, centre),
            arrows(JUMP, centre, centre + jump),
            points(LANDING, centre + jump),
            *box.table(),
        ],
    )


@scene("adapt")
def adapted(swarm: Swarm, box: SearchBox, rho_before: float) -> Scene:
    outcome = "improved" if box.successes else "failed to improve"
    streak = count(box.successes or box.failures, "iteration")
    verb = "doubles to" if box.rho > rho_before else "halves to"
    best = swarm.global_best
    return Scene(
        f"The swarm's best, {num(swarm.memory.f.min(), 6)}, has {outcome} for {streak}, so "
        f"ρ {'stays at' if box.rho == rho_before else verb} {num(box.rho)}.",
        [boxes(RHO_BOX, best - box.rho, best + box.rho), *swarm_marks(swarm), *box.table()],
    )
