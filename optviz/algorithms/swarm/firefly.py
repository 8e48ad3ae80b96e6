"""The firefly algorithm, as in Yang's own program.

Lower is brighter. Each firefly moves towards every brighter one, and light fades with distance, so
near neighbours count most and the swarm can split between several valleys.
"""

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.population import Population, population_size
from optviz.algorithms.sampling.moa import rival_preset
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, ellipses, state
from optviz.core.parameters import Parameters, choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num


class FireflyParameters(Parameters):
    population: int = population_size(20, "Fireflies")
    attractiveness: float = number(
        1.0,
        "Attraction",
        symbol="β₀",
        valid=(0, 2),
        slider=(0, 2),
        help="The share of the way that a firefly moves towards a brighter one close by.",
    )
    absorption: float = number(
        30.0,
        "Absorption",
        symbol="γ",
        valid=(0, 1e6),
        slider=(0.01, 1000),
        log=True,
        help="How fast light fades with distance. With little, all see all and form one swarm; "
        "with much, they form many.",
    )
    least_attractiveness: float = number(
        0.0,
        "Least β",
        valid=(0, 1),
        slider=(0, 1),
        help="What β fades to at a great distance. Yang's paper has 0, and his program 0.2.",
    )
    randomness: float = number(
        0.4,
        "Randomness",
        symbol="α",
        valid=(0, 2),
        slider=(0, 1),
        help="The width of the random step that goes with each move, as a share of the range.",
    )
    cooling: float = number(
        1e-3,
        "Cooling",
        valid=(1e-12, 1),
        slider=(1e-6, 1),
        log=True,
        help="The share of α that is left when the budget ends. 1 keeps α as it is.",
    )
    relative_distance: bool = choice(
        True,
        "Relative r",
        help="Measure r so that the box's diagonal is 1, and one γ suits every box. Off, r is in "
        "the problem's units, as in Yang's program.",
    )


def firefly(gate: Gate, rng: np.random.Generator, p: FireflyParameters) -> Phases:
    flies = Population.evaluated(gate, gate.with_start(gate.uniform(rng, p.population)))
    flies.sort()
    yield scattered(flies, p.randomness)

    unit = gate.span * np.sqrt(gate.dim) if p.relative_distance else np.ones(gate.dim)
    near, far = p.attractiveness, p.least_attractiveness

    for _ in gate.iterations():
        alpha = p.randomness * p.cooling ** (gate.nfev / gate.budget)
        width = alpha * gate.span
        x = flies.x.copy()

        # The fireflies are sorted, so those dimmer than j are the rows from `first` on.
        for j, first in enumerate(flies.f.searchsorted(flies.f, side="right").tolist()):
            dimmer = x[first:]
            gap = flies.x[j] - dimmer
            r = gap / unit
            beta = far + (near - far) * np.exp(-p.absorption * np.vecdot(r, r))  # attractiveness
            pull = beta[:, np.newaxis] * gap
            jitter = width * (rng.random(gap.shape) - 0.5)
            if j == 0:
                yield attracted(flies, alpha, beta, pull, jitter, unit, p.absorption)
            dimmer += pull + jitter  # the movement equation

        x = gate.clip(x)
        yield all_attracted(flies, alpha, x)

        leader = flies.ids[0]
        flies.x, flies.f = x, gate(x)
        flies.sort()
        yield ranked(flies, alpha, leader)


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


ALGORITHM = Algorithm(
    name="firefly",
    title="Firefly",
    idea="Each firefly moves towards brighter ones, and near lights outshine far ones.",
    citation=citations.YANG,
    search=firefly,
    parameters=FireflyParameters,
    presets=(
        Preset("default", "Light that reaches part of any box, so that groups form."),
        rival_preset(
            "paper",
            "The MOA paper's α = 0.2, β₀ = 1 and γ = 1, and the rest from Yang's program.",
            {
                "randomness": 0.2,
                "absorption": 1.0,
                "least_attractiveness": 0.2,
                "cooling": 1e-4 / 0.9,
                "relative_distance": False,
            },
        ),
    ),
    pseudocode={
        "start": "scatter the fireflies; lower is brighter",
        "repeat": "repeat, as α shrinks:",
        "attract": "  the brightest, y, moves each dimmer x by β₀exp(−γr²)(y − x) + α·U(−½, ½)",
        "others": "  likewise with each next brightest as y",
        "rank": "  evaluate them, and rank by brightness",
    },
)
