"""A swarm's picture: its particles, their memories and their pulls."""

import numpy as np

from optviz.core.arrays import Bools, Floats
from optviz.core.marks import Mark, Role, arrows, boxes, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from ..operators.velocity import Pulls, Swarm, limited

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


def new_bests(swarm: Swarm, improved: Bools) -> Mark:
    return points(NEW_PERSONAL_BEST, swarm.memory.x[improved], swarm.memory.f[improved])


@scene("start")
def scattered(swarm: Swarm) -> Scene:
    return Scene(
        f"The {len(swarm.particles)} particles are scattered, each as its own personal best.",
        swarm_marks(swarm),
    )


def pull_scene(
    caption: str, swarm: Swarm, pulls: Pulls, limit: Floats | None, marks: list[Mark]
) -> Scene:
    """One particle's pulls in bold. The caption has a {} for the length of each."""
    x, i = swarm.particles.x, clearest_particle(swarm, pulls)
    return Scene(
        caption.format(*(mean_length(term[[i]]) for term in pulls)),
        [
            *pull_marks(x, pulls, faint=True),
            *marks,
            *pull_marks(x, pulls, rows=i),
            *limit_marks(x[i], pulls.velocity[i], limit),
        ],
    )


@scene("pull")
def pulled(swarm: Swarm, pulls: Pulls, limit: Floats | None = None) -> Scene:
    caption = (
        "Three pulls add up to each move: for the bold one, {} from inertia, {} towards its own "
        "best and {} towards the swarm's."
    )
    return pull_scene(caption, swarm, pulls, limit, swarm_marks(swarm))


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
        [*swarm_marks(swarm), new_bests(swarm, improved)],
    )
