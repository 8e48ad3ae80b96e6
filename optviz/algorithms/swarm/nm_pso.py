"""The NM-PSO hybrid: Fan and Zahara, section III.

Of 3N + 1 ranked members, the best N + 1 form a simplex and the worst 2N fly as a swarm.
"""

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.population import Population, iteration_limit, stop_if_converged, tolerance
from optviz.algorithms.simplex.operators.move import (
    KEPT,
    Rule,
    SimplexParameters,
    first_simplex,
    simplex_marks,
    simplex_move,
    vertex_table,
)
from optviz.algorithms.swarm.operators.velocity import (
    PAPER_INERTIA,
    Pulls,
    SwarmParameters,
    draw_pulls,
    fly,
    mean_length,
    pull_marks,
)
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Bools, Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, circles, paths, points, state
from optviz.core.parameters import number, with_default
from optviz.core.scenes import Phases, Scene, embedded, scene
from optviz.core.text import num

MUTANTS = 5


class NmPsoParameters(SwarmParameters, SimplexParameters):
    """The coefficients are those of Table XI."""

    alpha: float = with_default(SimplexParameters, "alpha", 1.5)
    gamma: float = with_default(SimplexParameters, "gamma", 2.75)
    beta: float = with_default(SimplexParameters, "beta", 0.75)
    c1: float = with_default(SwarmParameters, "c1", 0.6)
    c2: float = with_default(SwarmParameters, "c2", 1.6)
    theta: float = number(
        2.0,
        "2nd expansion",
        symbol="θ",
        valid=(1, 10),
        slider=(1, 4),
        help="How many times further to go again after a good expansion.",
    )
    mutation: float = number(
        0.85,
        "Mutation",
        symbol="λ",
        valid=(0.01, 1),
        slider=(0.25, 1),
        help="σ is multiplied by this when fewer than two of the five mutants improve on the "
        "best point, and divided by it when more than two do.",
    )
    tolerance: float = tolerance(1e-8)
    max_iterations: int = iteration_limit()


def nm_pso(gate: Gate, rng: np.random.Generator, p: NmPsoParameters) -> Phases:
    n = gate.dim
    rule = Rule(p.alpha, p.gamma, p.beta, p.delta, p.theta, original=True)
    hybrid = Hybrid(gate, np.vstack([first_simplex(gate, rng, p), axis_pairs(gate, rng)]))
    members, simplex, swarm = hybrid.members, hybrid.simplex, hybrid.swarm
    velocity = np.zeros((2 * n, n))  # stays with the rank, not with the member that holds it
    yield started(hybrid)

    for _ in gate.iterations(p.max_iterations):
        members.sort()
        stop_if_converged(gate, members, p.tolerance)
        yield ranked(hybrid)

        yield from embedded(simplex_move(gate, simplex, rule), "simplex", hybrid.swarm_marks)

        best = members.best
        mutants = gate.clip(members.x[best] + hybrid.sigma * rng.standard_normal((MUTANTS, n)))
        f_mutants = gate(mutants)  # eq. 12
        better = f_mutants < members.f[best]
        yield mutated(hybrid, mutants, f_mutants, better, p)
        wins = np.count_nonzero(better)
        if wins:
            members.x[best], members.f[best] = mutants[f_mutants.argmin()], f_mutants.min()
        if wins > 2:
            hybrid.sigma = min(hybrid.sigma / p.mutation, 1e300)
        elif wins < 2:
            hybrid.sigma *= p.mutation

        pair_best = swarm.x[::2].repeat(2, axis=0)  # adjacent ranks, so the first is better
        pulls = draw_pulls(rng, p, swarm.x, velocity, pair_best, members.x[best])  # eq. 11
        yield pulled(hybrid, pulls)

        flown = swarm[:]
        velocity = fly(gate, flown, pulls)  # eq. 6
        swarm.x[:], swarm.f[:] = flown.x, flown.f  # in place, as they are rows of `members`
        yield moved(hybrid)


def axis_pairs(gate: Gate, rng: np.random.Generator) -> Floats:
    """Figure 3: two opposite points on each axis through the centre of the box."""
    offsets = np.diag(rng.random(gate.dim) * gate.span / 2)
    return gate.clip(gate.centre + np.vstack([offsets, -offsets]))


class Hybrid:
    """The members, two views of them by rank, and the mutants' standard deviation."""

    def __init__(self, gate: Gate, x: Floats) -> None:
        self.members = Population.evaluated(gate, x)
        self.simplex = self.members[: gate.dim + 1]
        self.swarm = self.members[gate.dim + 1 :]
        self.sigma = 1.0

    def swarm_marks(self) -> list[Mark]:
        return [self.swarm.mark(PARTICLE), state(("σ", num(self.sigma)))]

    def marks(self) -> list[Mark]:
        return [*self.swarm_marks(), *simplex_marks(self.simplex), vertex_table(self.simplex)]


PARTICLE = Role("particle", "purple", "triangle", population=True)
PAIR = Role("pair", "purple", "solid")
PAIR_PULL = Role("pull of the pair", "green", "dashed")
SIGMA = Role("σ around the best", "orange", "dashed")
MUTANT = Role("mutant", "orange", "ring")


@scene("start")
def started(hybrid: Hybrid) -> Scene:
    return Scene(
        f"The search starts from a simplex of {len(hybrid.simplex)} vertices, and "
        f"{len(hybrid.swarm)} more points in opposite pairs along the axes.",
        hybrid.marks(),
    )


@scene("rank")
def ranked(hybrid: Hybrid) -> Scene:
    return Scene(
        f"The best {len(hybrid.simplex)}, led by f = {num(hybrid.members.f[0], 6)}, now form the "
        f"simplex, and the other {len(hybrid.swarm)} the swarm.",
        hybrid.marks(),
    )


@scene("mutate")
def mutated(hybrid: Hybrid, mutants: Floats, f: Floats, better: Bools, p: NmPsoParameters) -> Scene:
    best, wins = hybrid.members.best, int(better.sum())
    winner = better & (np.arange(MUTANTS) == f.argmin())
    fate = "stays" if wins == 2 or p.mutation == 1 else "grows" if wins > 2 else "shrinks"
    return Scene(
        f"Of five mutants around the best point, {wins or 'none'} "
        f"{'improve' if wins > 1 else 'improves'} on its f = {num(hybrid.members.f[best], 6)}, "
        f"so σ = {num(hybrid.sigma)} {fate}.",
        [
            circles(SIGMA, hybrid.members.x[best], hybrid.sigma),
            *hybrid.marks(),
            points(MUTANT, mutants[~winner], f[~winner]),
            points(KEPT, mutants[winner], f[winner]),
        ],
    )


@scene("pull")
def pulled(hybrid: Hybrid, pulls: Pulls) -> Scene:
    x = hybrid.swarm.x
    return Scene(
        f"Paired by rank, the particles are pulled on average {mean_length(pulls.personal)} "
        f"towards the better of their pair and {mean_length(pulls.social)} towards the best point.",
        [paths(PAIR, x[::2], x[1::2]), *pull_marks(x, pulls, PAIR_PULL), *hybrid.marks()],
    )


@scene("move")
def moved(hybrid: Hybrid) -> Scene:
    lowest = hybrid.swarm.f.min()
    verdict = "good enough" if lowest < hybrid.simplex.f.max() else "not good enough"
    return Scene(
        f"Only the swarm flies; its lowest value, {num(lowest, 6)}, is {verdict} for the simplex.",
        hybrid.marks(),
    )


ALGORITHM = Algorithm(
    name="nm-pso",
    title="NM-PSO",
    idea="The best points refine as a simplex while the worst explore as a swarm.",
    citation=citations.FAN_ZAHARA,
    search=nm_pso,
    parameters=NmPsoParameters,
    presets=(
        Preset("default", "The paper's coefficients, with a calmer swarm and a larger simplex."),
        Preset(
            "paper",
            "Table XI, with unit edges and the paper's stopping test.",
            {
                **PAPER_INERTIA,
                "edge": 1.0,
                "edge_unit": "absolute",
                "tolerance": 1e-4,
                "max_iterations": lambda dim: 1000 * dim,
            },
            budget=lambda dim: (1000 * dim + 1) * (3 * dim + 7),
        ),
    ),
    pseudocode={
        "start": "start from a simplex and 2N axis points",
        "repeat": "until the best N + 1 have met:",
        "rank": "  rank: best N + 1 → simplex, rest → swarm",
        "simplex": "  one simplex move; it may expand twice",
        "mutate": "  try five mutants of the best, g + σ·N(0, 1); adapt σ",
        "pull": "  v ← w·v + c₁r₁(p − x) + c₂r₂(g − x), with p the better of the pair",
        "move": "  x ← x + v, for the swarm only",
    },
    population=lambda p, dim: 3 * dim + 1,
    from_point=True,
)
