"""Fireflies, and the reach of their light."""

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, arrows, ellipses, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num

FIREFLY = Role("firefly", "blue", "circle", population=True)
BRIGHTEST = Role("brightest", "orange", "diamond", population=True)
REACH = Role("its light has halved", "orange", "dashed")
ATTRACTION = Role("attraction", "orange", "solid")
JITTER = Role("random step", "ink", "dotted")
MOVE = Role("whole move", "purple", "solid")


def _marks(flies: Population, alpha: float) -> list[Mark]:
    return [
        flies[1:].mark(FIREFLY, np.linspace(0.7, 0, len(flies) - 1)),
        flies[:1].mark(BRIGHTEST),
        state(("brightest", num(flies.f[0], 6)), ("randomness α", num(alpha))),
    ]


@scene("start")
def scattered(flies: Population, alpha: float) -> Scene:
    return Scene(
        f"The {len(flies)} fireflies are scattered; lower is brighter, and drawn larger. The "
        f"brightest has f = {num(flies.f[0], 4)}.",
        _marks(flies, alpha),
    )


@scene("attract")
def attracted(
    flies: Population,
    alpha: float,
    beta: Floats,
    pull: Floats,
    jitter: Floats,
    unit: Floats,
    absorption: float,
) -> Scene:
    if not len(beta):
        return Scene("All are equally bright, so none attracts another.", _marks(flies, alpha))
    x, centre = flies.x[-len(beta) :], flies.x[0]
    marks = [
        arrows(JITTER, x + pull, x + pull + jitter, faint=True),
        arrows(ATTRACTION, x, x + pull),
    ]
    if absorption > 1e-6:
        reach = unit * np.sqrt(np.log(2) / absorption)
        marks.append(ellipses(REACH, centre, reach**2))
    most, least = (f"{share:.0%}" for share in (beta.max(), beta.min()))
    shares = most if most == least else f"between {least} and {most}"
    return Scene(
        f"The brightest draws {count(len(beta), 'dimmer one')} {shares} of the way, the nearest "
        "most; each adds a random step.",
        [*marks, *_marks(flies, alpha)],
    )


@scene("others")
def all_attracted(flies: Population, alpha: float, x: Floats) -> Scene:
    length = np.linalg.norm(x - flies.x, axis=1).mean()
    return Scene(
        "Each of the others draws those dimmer than itself in the same way; the whole moves "
        f"average {num(length)}.",
        [arrows(MOVE, flies.x[1:], x[1:]), *_marks(flies, alpha)],
    )


@scene("rank")
def ranked(flies: Population, alpha: float, leader: int) -> Scene:
    outcome = "none outshines the brightest" if flies.ids[0] == leader else "a new one is brightest"
    return Scene(
        f"The fireflies land and are evaluated: {outcome}, at f = {num(flies.f[0], 6)}.",
        _marks(flies, alpha),
    )
