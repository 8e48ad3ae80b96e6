"""JADE, adaptive differential evolution: Zhang and Sanderson, section IV and table I.

Crossover and selection are plain DE's, in differential.py.
"""

from typing import NamedTuple

import numpy as np

from optviz.algorithms.differential.operators.breeding import (
    DIFFERENCE,
    MEMBER,
    MUTANT,
    SCALED,
    SELECTION_LINES,
    binomial,
    crossed_over,
    distinct_others,
    member_marks,
    selection,
)
from optviz.algorithms.population import Population, population_size, stop_if_converged, tolerance
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, points, state
from optviz.core.parameters import Parameters, choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num, nums

SPREAD = 0.1  # of each F and CR about its mean


class JadeParameters(Parameters):
    population: int = population_size(20, "Population", least=4)
    elite: float = number(
        0.2,
        "Elite share",
        symbol="p",
        valid=(0, 1),
        slider=(0, 1),
        help="Each mutant heads for a random one of this share of the best members. Small shares "
        "are greedy; 0 means the best alone.",
    )
    adaptation: float = number(
        0.1,
        "Adaptation",
        symbol="c",
        valid=(0, 1),
        slider=(0, 1),
        help="How far μF and μCR move, each generation, towards the values that worked. At 0 they "
        "stay at 0.5.",
    )
    archive: bool = choice(
        True,
        "Archive",
        help="Keep beaten members, and let differences start from them. That keeps the steps "
        "varied, and points them the way the population has moved.",
    )
    tolerance: float = tolerance(1e-8, "all the members")


def jade(gate: Gate, rng: np.random.Generator, p: JadeParameters) -> Phases:
    n = p.population
    members = Population.evaluated(gate, gate.with_start(gate.uniform(rng, n)))
    memory = Memory(mean_scale=0.5, mean_rate=0.5, archive=np.empty((0, gate.dim)))
    yield scattered(members, memory)

    for t in gate.iterations():
        stop_if_converged(gate, members, p.tolerance, everyone=True)
        rates = (memory.mean_rate + SPREAD * rng.standard_normal(n)).clip(0, 1)  # eq. 8
        scales = cauchy_scales(rng, memory.mean_scale, n)  # eq. 10
        shown = Spotlight(members, memory, scales, rates, target=(t - 1) % n)
        yield drawn(shown)

        x = members.x.copy()  # the archive takes those that selection replaces
        elite = members.f.argsort(kind="stable")[: max(1, round(p.elite * n))]
        x_pbest = x[elite[rng.integers(len(elite), size=n)]]
        r1, r2 = distinct_others(rng, n, 2, archived=len(memory.archive))
        x_r1, x_r2 = x[r1], np.vstack([x, memory.archive])[r2]
        mutants = x + scales[:, np.newaxis] * (x_pbest - x + x_r1 - x_r2)  # eq. 7
        yield mutated(shown, elite, x_pbest, x_r1, x_r2, r2 >= n)

        from_mutant = binomial(rng, rates, gate.dim)
        crossed = np.where(from_mutant, mutants, x)
        wall = gate.clip(crossed)
        trials = np.where(wall == crossed, crossed, (wall + x) / 2)  # halfway to a wall it passed
        yield crossed_over(shown, mutants, from_mutant, crossed, trials)

        wins = yield from selection(gate, members, trials, shown)
        if wins.any():
            memory = learn(memory, scales[wins], rates[wins], p.adaptation)
        if p.archive:
            archive = np.vstack([memory.archive, x[wins]])
            memory = memory._replace(archive=rng.permutation(archive)[:n])
        yield adapted(shown, memory, wins)


class Memory(NamedTuple):
    """What one generation hands to the next, besides its members."""

    mean_scale: float  # μF
    mean_rate: float  # μCR
    archive: Floats


def cauchy_scales(rng: np.random.Generator, centre: float, n: int) -> Floats:
    """An F for each member: drawn again until it is positive, and cut off at 1."""
    scales = np.zeros(n)
    while (again := scales <= 0).any():
        scales[again] = centre + SPREAD * rng.standard_cauchy(again.sum())
    return np.minimum(scales, 1)


def learn(memory: Memory, good_scales: Floats, good_rates: Floats, c: float) -> Memory:
    """Short steps succeed more often but gain less, so the Lehmer mean leans to the long ones."""
    lehmer_mean = (good_scales**2).sum() / good_scales.sum()  # eq. 12
    return memory._replace(
        mean_rate=(1 - c) * memory.mean_rate + c * good_rates.mean(),  # eq. 9
        mean_scale=(1 - c) * memory.mean_scale + c * lehmer_mean,  # eq. 11
    )


ARCHIVED = Role("archive", "grey", "dot")
ELITE = Role("elite", "green", "ring")
PULL = Role("F × gap to an elite", "green", "dotted")


def _table(memory: Memory, *more: tuple[str, str]) -> Mark:
    return state(
        ("μF, μCR", f"{num(memory.mean_scale)}, {num(memory.mean_rate)}"),
        ("archive", count(len(memory.archive), "point")),
        *more,
    )


class Spotlight(NamedTuple):
    """What is shown of a generation: one target, with its own F and CR."""

    members: Population
    memory: Memory
    scales: Floats
    rates: Floats
    target: int

    @property
    def rate(self) -> float:
        return self.rates[self.target]

    def marks(self) -> list[Mark]:
        own = f"{num(self.scales[self.target], 2)}, {num(self.rate, 2)}"
        return [
            points(ARCHIVED, self.memory.archive),
            *member_marks(self.members, self.target),
            _table(self.memory, ("the target's F, CR", own)),
        ]


@scene("start")
def scattered(members: Population, memory: Memory) -> Scene:
    return Scene(
        f"The {len(members)} members are scattered; F and CR start near 0.5, and will be learnt.",
        [members.mark(MEMBER), _table(memory)],
    )


@scene("draw")
def drawn(shown: Spotlight) -> Scene:
    return Scene(
        f"Each member draws its own settings; this target gets F = "
        f"{num(shown.scales[shown.target], 2)} and CR = {num(shown.rate, 2)}.",
        shown.marks(),
    )


@scene("mutate")
def mutated(
    shown: Spotlight, elite: Ints, x_pbest: Floats, x_r1: Floats, x_r2: Floats, archived: Bools
) -> Scene:
    x, i = shown.members.x, shown.target
    pulled = x[i] + shown.scales[i] * (x_pbest[i] - x[i])
    mutant = pulled + shown.scales[i] * (x_r1[i] - x_r2[i])
    leader = f"one of the {len(elite)} best" if len(elite) > 1 else "the best member"
    pair = "a member and an archived point" if archived[i] else "two members"
    return Scene(
        f"The mutant goes F = {num(shown.scales[i], 2)} of the way to {leader}, then adds F "
        f"times the difference between {pair}.",
        [
            *shown.marks(),
            points(ELITE, x[elite]),
            arrows(PULL, x[i], pulled),
            arrows(DIFFERENCE, x_r2[i], x_r1[i]),
            arrows(SCALED, pulled, mutant),
            points(MUTANT, mutant),
        ],
    )


@scene("adapt")
def adapted(shown: Spotlight, memory: Memory, wins: Bools) -> Scene:
    old_scale, scale = nums(shown.memory.mean_scale, memory.mean_scale)
    old_rate, rate = nums(shown.memory.mean_rate, memory.mean_rate)
    caption = f"No trial won, so μF stays at {scale} and μCR at {rate}."
    if wins.any():
        caption = (
            f"The F and CR of {count(wins.sum(), 'winning trial')} move μF from "
            f"{old_scale} to {scale}, and μCR from {old_rate} to {rate}."
        )
    return Scene(caption, shown._replace(memory=memory).marks())


ALGORITHM = Algorithm(
    name="jade",
    title="JADE",
    idea="DE that heads for its best members, and learns F and CR from the trials that win.",
    citation="J. Zhang and A. C. Sanderson, “JADE: adaptive differential evolution with optional "
    "external archive”, IEEE Transactions on Evolutionary Computation 13 (2009)",
    search=jade,
    parameters=JadeParameters,
    presets=(
        Preset(
            "default",
            "Few enough members to follow, with an elite of four and the archive.",
            budget=lambda dim: 1500 * dim,
        ),
        Preset(
            "paper",
            "Zhang and Sanderson's p = 0.05 and c = 0.1, with the archive and their populations.",
            {
                "population": lambda dim: 30 if dim <= 10 else 100 if dim < 100 else 400,
                "elite": 0.05,
                "tolerance": 0.0,
            },
            budget=lambda dim: 5000 * dim,
        ),
    ),
    pseudocode={
        "start": "scatter the population; μF, μCR ← 0.5",
        "repeat": "repeat, with each member x as the target:",
        "draw": "  draw F near μF, and CR near μCR",
        "mutate": "  mutant ← x + F·(elite − x) + F·(r₁ − r₂)",
        "cross": "  trial ← x crossed with it, at rate CR",
        **SELECTION_LINES,
        "adapt": "  archive beaten targets; adapt μF, μCR",
    },
)
