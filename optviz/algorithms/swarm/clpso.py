"""Comprehensive learning PSO: Liang, Qin, Suganthan and Baskar.

Nothing pulls towards the swarm's best. Each particle follows an exemplar, which it puts together
coordinate by coordinate from its own personal best and those of others.
"""

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.population import population_size, stop_if_converged, tolerance
from optviz.algorithms.sampling.moa import rival_preset
from optviz.algorithms.swarm.operators.roaming import RoamingSwarm, landing_caption, roaming_marks
from optviz.algorithms.swarm.operators.velocity import (
    INERTIA,
    NEW_PERSONAL_BEST,
    inertia_fall,
    limit_marks,
    mean_length,
    scattered,
    speed_limit,
)
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, paths, points, state
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num


class ClpsoParameters(Parameters):
    population: int = population_size(10, "Particles", least=3)
    inertia: float = number(
        0.7,
        "First inertia",
        symbol="w",
        valid=(-2, 10),
        slider=(0, 1.2),
        help="The share of its velocity that a particle keeps at the start.",
    )
    inertia_fall: float = inertia_fall(0.4)
    c: float = number(
        1.49445,
        "Pull",
        symbol="c",
        valid=(0, 10),
        slider=(0, 4),
        help="The pull towards a particle's exemplar.",
    )
    refreshing_gap: int = number(
        3,
        "Refresh gap",
        symbol="m",
        valid=(1, 1000),
        slider=(1, 20),
        help="A particle chooses a new exemplar after failing this many times in a row to "
        "improve its personal best.",
    )
    speed_limit: float = speed_limit(0.2)
    tolerance: float = tolerance(0.0, "all the personal bests")


def clpso(gate: Gate, rng: np.random.Generator, p: ClpsoParameters) -> Phases:
    swarm = RoamingSwarm(gate, rng, p.population, p.speed_limit)
    yield scattered(swarm)

    chances = learning_probabilities(p.population)
    teachers = np.empty((p.population, gate.dim), dtype=np.intp)  # the paper's fᵢ(d)
    failures = np.full(p.population, p.refreshing_gap)  # nobody has an exemplar yet
    coordinates = np.arange(gate.dim)
    generations = gate.budget / p.population

    for t in gate.iterations():
        stop_if_converged(gate, swarm.memory, p.tolerance, everyone=True)
        swarm.inertia = p.inertia - p.inertia_fall * min(t / generations, 1)

        (stale,) = (failures >= p.refreshing_gap).nonzero()
        if len(stale):
            teachers[stale] = choose_teachers(rng, stale, chances, swarm.memory.f, gate.dim)
            failures[stale] = 0
            yield refreshed(swarm, teachers, stale, chances, p.refreshing_gap if t > 1 else 0)

        # The velocity update: v ← w·v + c·r·(pbest of fᵢ(d) − x), for each coordinate d.
        exemplars = swarm.memory.x[teachers, coordinates]
        coast = swarm.inertia * swarm.velocity
        pull = p.c * rng.random(exemplars.shape) * (exemplars - swarm.particles.x)
        yield pulled(swarm, exemplars, coast, pull, stale, failures)

        improved = swarm.land(gate, swarm.aim(coast + pull))
        failures += swarm.inside
        failures[improved] = 0
        yield moved(swarm, improved, failures)


def learning_probabilities(n: int) -> Floats:
    """Eq. 10: Pc rises from 0.05 for the first particle to 0.5 for the last."""
    return 0.05 + 0.45 * np.expm1(np.linspace(0, 10, n)) / np.expm1(10)


def choose_teachers(
    rng: np.random.Generator, learners: Ints, chances: Floats, f: Floats, dim: int
) -> Ints:
    """For each learner and coordinate, the particle whose personal best it will follow."""
    own, shape = learners[:, np.newaxis], (len(learners), dim)
    borrows = rng.random(shape) < chances[own]
    forced = rng.integers(dim, size=len(learners))
    borrows[np.arange(len(learners)), forced] |= ~borrows.any(axis=1)  # always at least one

    # A tournament between two different particles, neither of them the learner.
    a, b = rng.integers(len(f) - 1, size=shape), rng.integers(len(f) - 2, size=shape)
    b += b >= a
    a, b = a + (a >= own), b + (b >= own)
    return np.where(borrows, np.where(f[a] < f[b], a, b), own)


LEARNER = Role("this particle", "orange", "wedge")
EXEMPLAR = Role("its exemplar", "purple", "diamond")
OWN = Role("its own part", "green", "dashed")
BORROWED = Role("borrowed part", "purple", "solid")
PULL = Role("exemplar's pull", "purple", "solid")


def _marks(swarm: RoamingSwarm, failures: Ints) -> list[Mark]:
    return [*roaming_marks(swarm), state(("most failures in a row", str(failures.max())))]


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
            *_marks(swarm, failures),
            points(LEARNER, x[i]),
            points(EXEMPLAR, exemplars[i]),
            arrows(INERTIA, x[i], turn[i]),
            arrows(PULL, turn[i], end[i]),
            *limit_marks(x[i], coast[i] + pull[i], swarm.limit),
        ],
    )


@scene("move")
def moved(swarm: RoamingSwarm, improved: Bools, failures: Ints) -> Scene:
    new = points(NEW_PERSONAL_BEST, swarm.memory.x[improved], swarm.memory.f[improved])
    return Scene(landing_caption(swarm, improved), [*_marks(swarm, failures), new])


ALGORITHM = Algorithm(
    name="clpso",
    title="CLPSO",
    idea="Each coordinate may learn from another particle's best, so the swarm stays diverse.",
    citation=citations.LIANG_ET_AL,
    search=clpso,
    parameters=ClpsoParameters,
    presets=(
        Preset(
            "default",
            "Less inertia and a shorter gap than published, to settle within the budget.",
            budget=lambda dim: 1500 * dim,
        ),
        rival_preset(
            "paper",
            "The MOA paper's settings: inertia from 0.9 to 0.4, and a gap of 7.",
            {"inertia": 0.9, "inertia_fall": 0.5, "refreshing_gap": 7},
        ),
    ),
    pseudocode={
        "start": "scatter the particles; p ← x",
        "repeat": "repeat, as w falls:",
        "refresh": "  after m failures, rebuild the exemplar e: each coordinate from its p or, "
        "with chance Pc, another's",
        "pull": "  v ← w·v + c·r·(e − x)",
        "move": "  x ← x + v; if inside, evaluate; update p",
    },
)
