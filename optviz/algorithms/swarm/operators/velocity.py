"""The velocity rule that the particle swarms share. Equation numbers are Fan and Zahara's."""

from typing import Any, NamedTuple

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, boxes, points, state
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num


class SwarmParameters(Parameters):
    inertia: float = number(
        0.6,
        "Inertia",
        symbol="w",
        valid=(-2, 10),
        slider=(0, 1.2),
        help="The share of its velocity that a particle keeps. Near 1 and above, the swarm no "
        "longer settles.",
    )
    inertia_spread: float = number(
        0.0,
        "Inertia spread",
        valid=(0, 2),
        slider=(0, 0.5),
        help="Each particle's inertia is drawn anew every iteration, up to this far from w. The "
        "paper's 0.5 + rand()/2 is 0.75 with a spread of 0.25.",
    )
    c1: float = number(
        1.5,
        "Personal pull",
        symbol="c₁",
        valid=(0, 10),
        slider=(0, 4),
        help="The pull towards a particle's own best point (in NM-PSO, the better of its pair).",
    )
    c2: float = number(
        1.5,
        "Social pull",
        symbol="c₂",
        valid=(0, 10),
        slider=(0, 4),
        help="The pull towards the best point that any particle has found.",
    )


PAPER_INERTIA = {"inertia": 0.75, "inertia_spread": 0.25}


def inertia_fall(default: float) -> Any:
    return number(
        default,
        "Inertia fall",
        valid=(0, 2),
        slider=(0, 1),
        help="The inertia falls steadily by this much over the run, so the swarm explores first "
        "and settles later.",
    )


def speed_limit(default: float, optional: bool = False) -> Any:
    return number(
        default,
        "Speed limit",
        valid=(0 if optional else 1e-6, 1),
        slider=(0 if optional else 0.01, 1),
        help="The longest move along each axis, as a share of the range."
        + (" 0 sets no limit." if optional else ""),
    )


class Pulls(NamedTuple):
    """The three terms whose sum is the new velocity."""

    inertia: Floats
    personal: Floats
    social: Floats


def draw_pulls(
    rng: np.random.Generator,
    p: SwarmParameters,
    x: Floats,
    velocity: Floats,
    personal_best: Floats,
    global_best: Floats,
    inertia: float | None = None,
) -> Pulls:
    """Eq. 5, with one w a particle, and one r₁ and r₂ a coordinate."""
    u = rng.random((len(x), 1))
    if inertia is None:
        inertia = p.inertia
    w = inertia + p.inertia_spread * (2 * u - 1) if p.inertia_spread else inertia
    personal, social = rng.random(x.shape), rng.random(x.shape)  # r₁ and r₂, scaled in place
    personal *= p.c1
    personal *= personal_best - x
    social *= p.c2
    social *= global_best - x
    return Pulls(w * velocity, personal, social)


def limited(velocity: Floats, limit: Floats) -> Floats:
    return np.minimum(np.maximum(velocity, -limit), limit)


def fly(gate: Gate, particles: Population, pulls: Pulls, limit: Floats | None = None) -> Floats:
    """Eq. 6: move and evaluate the particles, and return their new velocities."""
    velocity = pulls.inertia + pulls.personal
    velocity += pulls.social
    if limit is not None:
        velocity = limited(velocity, limit)
    wanted = particles.x + velocity
    reached = gate.clip(wanted)
    if reached is not wanted:  # otherwise none has met a wall
        # The paper has no walls. A soft bounce keeps speeds finite, and the swarm from sticking.
        np.putmask(velocity, reached != wanted, -0.5 * (reached - particles.x))
    particles.x, particles.f = reached, gate(reached)
    return velocity


class Swarm:
    """Particles with velocities, each remembering the best point that it has visited."""

    def __init__(self, gate: Gate, rng: np.random.Generator, size: int) -> None:
        self.particles = Population.evaluated(gate, gate.with_start(gate.uniform(rng, size)))
        self.velocity = rng.random((size, gate.dim))
        self.memory = self.particles[np.arange(size)]
        self.inertia: float | None = None  # its present value, if it changes over the run

    @property
    def global_best(self) -> Floats:
        return self.memory.x[self.memory.f.argmin()]

    def pulls(self, rng: np.random.Generator, p: SwarmParameters) -> Pulls:
        x = self.particles.x
        return draw_pulls(rng, p, x, self.velocity, self.memory.x, self.global_best, self.inertia)

    def remember(self) -> Bools:
        """Update the personal bests, and say which improved."""
        improved = self.particles.f < self.memory.f
        self.memory.replace(improved, self.particles.x, self.particles.f)
        return improved


PARTICLE = Role("particle", "blue", "circle", population=True)
PERSONAL_BEST = Role("personal best", "green", "ring")
NEW_PERSONAL_BEST = Role("new personal best", "green", "square")
INERTIA = Role("inertia", "ink", "dotted")
PERSONAL_PULL = Role("personal pull", "green", "dashed")
SOCIAL_PULL = Role("social pull", "red", "solid")
SPEED_LIMIT = Role("speed limit", "ink", "dotted")
LIMITED = Role("limited move", "ink", "plus")


def pull_marks(
    x: Floats,
    pulls: Pulls,
    personal: Role = PERSONAL_PULL,
    rows: int | slice = slice(None),
    faint: bool = False,
) -> list[Mark]:
    """The three arrows tip to tail, so that the last ends where the particle will land."""
    corners = np.cumsum([x, *pulls], axis=0)[:, rows]
    return [
        arrows(role, corners[term], corners[term + 1], faint)
        for term, role in enumerate((INERTIA, personal, SOCIAL_PULL))
    ]


def limit_marks(x: Floats, velocity: Floats, limit: Floats | None) -> list[Mark]:
    """One particle's speed limit, if it cuts this move short."""
    if limit is None or (np.abs(velocity) <= limit).all():
        return []
    return [boxes(SPEED_LIMIT, x - limit, x + limit), points(LIMITED, x + limited(velocity, limit))]


def clearest_particle(swarm: Swarm, pulls: Pulls) -> int:
    """Of the half of the swarm nearest its best, the particle whose arrows all show best."""
    distance = np.linalg.norm(swarm.particles.x - swarm.global_best, axis=1)
    near = distance.argsort()[: len(distance) // 2 + 1]
    terms = np.stack(pulls, axis=1)[near]
    lengths = np.linalg.norm(terms, axis=2)
    breadth = np.linalg.svdvals(terms)[:, :2].min(axis=1)  # arrows along one line hide each other
    return int(near[np.lexsort((breadth, np.minimum(breadth, lengths.min(axis=1))))[-1]])


def mean_length(vectors: Floats) -> str:
    return num(np.linalg.norm(vectors, axis=1).mean())


def swarm_state(swarm: Swarm) -> Mark:
    return state(
        ("swarm's best", num(swarm.memory.f.min(), 6)),
        ("mean speed", mean_length(swarm.velocity)),
        *([] if swarm.inertia is None else [("inertia w", num(swarm.inertia))]),
    )


def swarm_marks(swarm: Swarm) -> list[Mark]:
    return [
        points(PERSONAL_BEST, swarm.memory.x, swarm.memory.f),
        swarm.particles.mark(PARTICLE),
        swarm_state(swarm),
    ]


@scene("start")
def scattered(swarm: Swarm) -> Scene:
    return Scene(
        f"The {len(swarm.particles)} particles are scattered, each as its own personal best.",
        swarm_marks(swarm),
    )


@scene("pull")
def pulled(swarm: Swarm, pulls: Pulls, limit: Floats | None = None) -> Scene:
    x, i = swarm.particles.x, clearest_particle(swarm, pulls)
    inertia, personal, social = (mean_length(term[[i]]) for term in pulls)
    return Scene(
        f"Three pulls add up to each move: for the bold one, {inertia} from inertia, {personal} "
        f"towards its own best and {social} towards the swarm's.",
        [
            *pull_marks(x, pulls, faint=True),
            *swarm_marks(swarm),
            *pull_marks(x, pulls, rows=i),
            *limit_marks(x[i], np.sum(pulls, axis=0)[i], limit),
        ],
    )


@scene("move")
def moved(swarm: Swarm) -> Scene:
    return Scene(
        f"All particles fly at once and are evaluated; the lowest lands on "
        f"f = {num(swarm.particles.f.min(), 6)}.",
        swarm_marks(swarm),
    )


@scene("remember")
def remembered(swarm: Swarm, improved: Bools) -> Scene:
    verb = "is now" if improved[swarm.memory.best] else "stays at"
    return Scene(
        f"That gives {count(improved.sum(), 'new personal best')}, and the swarm's best {verb} "
        f"{num(swarm.memory.f.min(), 6)}.",
        [
            *swarm_marks(swarm),
            points(NEW_PERSONAL_BEST, swarm.memory.x[improved], swarm.memory.f[improved]),
        ],
    )
