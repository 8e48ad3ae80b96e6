"""Guaranteed convergence PSO: Fan and Zahara, section II.C.

In PSO a particle that sits on the swarm's best feels no pull, so the swarm can stall on a slope.
Here the leader searches at random around the best point, in a box that adapts.
"""

from dataclasses import dataclass

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.population import stop_if_converged
from optviz.algorithms.swarm.operators.velocity import (
    INERTIA,
    PAPER_INERTIA,
    Swarm,
    fly,
    moved,
    pulled,
    scattered,
    swarm_marks,
)
from optviz.algorithms.swarm.pso import PsoParameters
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, boxes, points, state
from optviz.core.parameters import number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num


class GcpsoParameters(PsoParameters):
    rho: float = number(
        1.0,
        "First radius",
        symbol="ρ",
        valid=(1e-12, 1e12),
        slider=(0.01, 100),
        log=True,
        help="Half the side of the leader's search box at the start.",
    )
    successes: int = number(
        15,
        "Successes",
        symbol="s",
        valid=(0, 1000),
        slider=(0, 30),
        help="ρ doubles while the swarm's best has improved more than this many times in a row.",
    )
    failures: int = number(
        5,
        "Failures",
        symbol="f",
        valid=(0, 1000),
        slider=(0, 30),
        help="ρ halves while the swarm's best has failed to improve more than this many times "
        "in a row.",
    )


@dataclass
class SearchBox:
    rho: float
    successes: int = 0
    failures: int = 0

    def adapt(self, success: bool, p: GcpsoParameters) -> None:
        """Eq. 9."""
        self.successes = self.successes + 1 if success else 0
        self.failures = 0 if success else self.failures + 1
        if self.successes > p.successes:
            self.rho = min(2 * self.rho, 1e300)
        elif self.failures > p.failures:
            self.rho /= 2

    def table(self) -> list[Mark]:
        streaks = f"{self.successes} / {self.failures}"
        return [state(("ρ", num(self.rho)), ("successes / failures in a row", streaks))]


def gcpso(gate: Gate, rng: np.random.Generator, p: GcpsoParameters) -> Phases:
    swarm = Swarm(gate, rng, p.population)
    box = SearchBox(p.rho)
    yield scattered(swarm).beside(box.table)

    for _ in gate.iterations(p.max_iterations):
        stop_if_converged(gate, swarm.particles, p.tolerance)
        leader = swarm.memory.best
        f_before = swarm.memory.f[leader]

        pulls = swarm.pulls(rng, p)  # eq. 5
        pulls.personal[leader] = 0  # eq. 8: the leader returns to the best point …
        pulls.social[leader] = swarm.global_best - swarm.particles.x[leader]
        yield pulled(swarm, pulls).beside(box.table)

        jump = box.rho * (1 - 2 * rng.random(gate.dim))
        pulls.social[leader] += jump  # … and jumps from there, to land on eq. 7
        yield leader_jumps(swarm, pulls.inertia[leader], jump, box)

        swarm.velocity = fly(gate, swarm.particles, pulls)  # eq. 6
        yield moved(swarm).beside(box.table)

        swarm.remember()
        rho_before = box.rho
        box.adapt(swarm.memory.f[swarm.memory.best] < f_before, p)
        yield adapted(swarm, box, rho_before)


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


def _paper_iterations(dim: int) -> int:
    return 1000 * dim if dim <= 10 else 10_000


ALGORITHM = Algorithm(
    name="gcpso",
    title="GCPSO",
    idea="PSO whose leader keeps searching around the best point, so the swarm cannot stall.",
    citation=f"Van den Bergh and Engelbrecht (2002), as given by {citations.FAN_ZAHARA}",
    search=gcpso,
    parameters=GcpsoParameters,
    presets=(
        Preset("default", "The default PSO, with the paper's rule for ρ."),
        Preset(
            "paper",
            "Fan and Zahara's protocol. They give no c₁ or c₂ for it; 1.5 fits their table.",
            {
                **PAPER_INERTIA,
                "tolerance": lambda dim: 1e-4 if dim <= 10 else 0.0,
                "max_iterations": _paper_iterations,
            },
            budget=lambda dim: 20 * (_paper_iterations(dim) + 1),
        ),
    ),
    pseudocode={
        "start": "scatter the particles; p ← x",
        "repeat": "repeat, for all particles at once:",
        "pull": "  v ← w·v + c₁r₁(p − x) + c₂r₂(g − x)",
        "leader": "  leader: v ← w·v + (g − x) + ρ·U(−1, 1)",
        "move": "  x ← x + v; evaluate x",
        "adapt": "  update p and g; after a run of successes double ρ, after failures halve it",
    },
)
