"""The operators of DE, GNO2DE and JADE. Equation numbers are Ao and Chi's."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import Literal, NamedTuple, Protocol, TypeAlias

import numpy as np

from optviz.algorithms.population import Population, population_size, tolerance
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, boxes, paths, points, state
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Phase, Phases, Scene, scene
from optviz.core.text import count, num, nums

Mutation = Literal["rand/1", "best/1", "current-to-best", "best/2", "rand/2"]
Crossover = Literal["bin", "exp"]
Rows: TypeAlias = Ints | int


class DifferentialParameters(Parameters):
    population: int = population_size(20, "Population", least=4)
    scale: float = number(
        0.8,
        "Scale factor",
        symbol="F",
        valid=(0, 2),
        slider=(0, 2),
        help="Multiplies each difference vector. Small values converge fast, and often too soon.",
    )
    tolerance: float = tolerance(1e-8, "all the members")


PAPER = {"population": 100, "scale": 0.5, "tolerance": 0.0}


class Recipe(NamedTuple):
    """mutant = x[base] + F · Σ (x[plus] − x[minus])."""

    base: Rows
    differences: list[tuple[Rows, Rows]]


# From the target i, the best member and distinct random others r.
MUTATIONS: dict[Mutation, Callable[[Rows, int, Ints], Recipe]] = {
    "rand/1": lambda i, best, r: Recipe(r[0], [(r[1], r[2])]),  # eq. 3
    "best/1": lambda i, best, r: Recipe(best, [(r[0], r[1])]),  # eq. 4
    "current-to-best": lambda i, best, r: Recipe(i, [(best, i), (r[0], r[1])]),  # eq. 5
    "best/2": lambda i, best, r: Recipe(best, [(r[0], r[1]), (r[2], r[3])]),  # eq. 6
    "rand/2": lambda i, best, r: Recipe(r[0], [(r[1], r[2]), (r[3], r[4])]),  # eq. 7
}
DONORS: dict[Mutation, int] = {
    "rand/1": 3,
    "best/1": 2,
    "current-to-best": 2,
    "best/2": 4,
    "rand/2": 5,
}


@dataclass(frozen=True)
class Plan:
    """How each member breeds in one generation."""

    scale: float
    mutations: tuple[Mutation, ...]
    choices: Ints  # for each member, an index into `mutations`
    crossover: Crossover
    rates: Floats  # for each member, its CR

    @cached_property
    def donors(self) -> int:
        return max(DONORS[name] for name in self.mutations)


def generation(gate: Gate, rng: np.random.Generator, members: Population, plan: Plan) -> Phases:
    """Mutate, cross over, repair and select, for all members at once."""
    donors = distinct_others(rng, len(members), plan.donors)
    mutants = mutate(members, plan, donors)
    shown = Spotlight(members, plan, target=(gate.iteration - 1) % len(members))
    yield mutated(shown, donors, mutants)

    from_mutant = crossover_mask(rng, plan, gate.dim)
    crossed = np.where(from_mutant, mutants, members.x)
    trials = repair(gate, rng, crossed, members.x) if gate.bounded else crossed
    yield crossed_over(shown, mutants, from_mutant, crossed, trials)
    yield from selection(gate, members, trials, shown)


def selection(
    gate: Gate, members: Population, trials: Floats, shown: "Shown"
) -> Generator[Phase, None, Bools]:
    """Each trial that beats its target takes its place. Returns which did."""
    f_trials = gate(trials)
    wins = f_trials < members.f  # eq. 10
    yield compared(shown, trials, f_trials, wins)

    members.replace(wins, trials, f_trials)
    yield selected(shown, wins)
    return wins


def distinct_others(rng: np.random.Generator, n: int, k: int, archived: int = 0) -> Ints:
    """Shape (k, n): column i holds k different members, none of which is i.

    The last of them may also be one of `archived` more, which are numbered from n.
    """
    left = (*range(n - 1, n - k, -1), n - k + archived)
    picks = rng.integers(0, _repeated(left, n))  # each row among those that the rows above left
    for row in reversed(range(k - 1)):
        later = picks[row + 1 :]
        later += (later >= picks[row]).astype(np.intp)  # step over the member that this row took
    return picks + (picks >= np.arange(n)).astype(np.intp)  # and over i itself


@lru_cache(maxsize=32)
def _repeated(limits: tuple[int, ...], n: int) -> Ints:
    """A row of n for each. One draw below them all is quicker than a draw for each."""
    return np.repeat(limits, n).reshape(-1, n)


def mutate(members: Population, plan: Plan, donors: Ints) -> Floats:
    """Each member's mutant, by the rule that the plan has chosen for it."""
    x, everyone = members.x, np.arange(len(members))
    by_rule = [
        mutants_of(x, MUTATIONS[name](everyone, members.best, donors), plan.scale)
        for name in plan.mutations
    ]
    return by_rule[0] if len(by_rule) == 1 else np.array(by_rule)[plan.choices, everyone]


def mutants_of(x: Floats, recipe: Recipe, scale: float) -> Floats:
    """Eqs. 3–7. `x.take(rows, axis=0)` is `x[rows]`, only quicker."""
    differences = [x.take(a, axis=0) - x.take(b, axis=0) for a, b in recipe.differences]
    return x.take(recipe.base, axis=0) + scale * reduce(np.add, differences)


def crossover_mask(rng: np.random.Generator, plan: Plan, dim: int) -> Bools:
    """Which coordinates each trial takes from its mutant: always at least one."""
    return CROSSOVERS[plan.crossover](rng, plan.rates, dim)


def binomial(rng: np.random.Generator, rates: Floats, dim: int) -> Bools:
    lucky = rng.random((len(rates), dim)) < rates[:, np.newaxis]
    forced = rng.integers(dim, size=len(rates))
    lucky[np.arange(len(rates)), forced] = True  # eq. 8
    return lucky


def exponential(rng: np.random.Generator, rates: Floats, dim: int) -> Bools:
    lucky = rng.random((len(rates), dim)) < rates[:, np.newaxis]
    past_forced = (np.arange(dim) - rng.integers(dim, size=(len(rates), 1))) % dim
    run = np.cumprod(lucky[:, 1:], axis=1).sum(axis=1, keepdims=True)
    return past_forced <= run  # an unbroken run, until the first unlucky draw


CROSSOVERS = {"bin": binomial, "exp": exponential}


def repair(gate: Gate, rng: np.random.Generator, trials: Floats, parents: Floats) -> Floats:
    """Eq. 15: a coordinate outside the box comes back by one of three rules, picked at random.

    The first averages the wall with the parent. As printed it takes the trial, and so stays
    outside the box. So does classical DE's eq. 9, which this replaces.
    """
    inside = gate.clip(trials).ravel()
    outside = (inside != trials.ravel()).nonzero()[0]
    if not len(outside):
        return trials
    wall, trial, parent = inside[outside], trials.ravel()[outside], parents.ravel()[outside]
    rules = np.array([(wall + parent) * 0.5, wall, 2.0 * wall - trial])
    chosen = rng.integers(3, size=trials.size)[outside]
    inside[outside] = rules[chosen, np.arange(len(outside))]
    return gate.clip(inside.reshape(trials.shape))  # a mirror image can overshoot too


MEMBER = Role("member", "blue", "circle", population=True)
TARGET = Role("target", "orange", "wedge", population=True)
DIFFERENCE = Role("difference vector", "ink", "dashed")
SCALED = Role("F × difference", "purple", "solid")
MUTANT = Role("mutant", "purple", "triangle")
CORNERS = Role("crossover choices", "grey", "dotted")
REPAIR = Role("repair", "red", "dotted")
TRIAL = Role("trial", "orange", "diamond")
CHALLENGE = Role("target to its trial", "orange", "solid")
WINNER = Role("better trial", "green", "square")
LOSER = Role("worse trial", "red", "cross")

_IN_WORDS: dict[Mutation, tuple[str, str]] = {
    "rand/1": ("a random member", "the difference between two others"),
    "best/1": ("the best member", "the difference between two random ones"),
    "current-to-best": ("the target", "its gap to the best member, and a random difference"),
    "best/2": ("the best member", "each of two random differences"),
    "rand/2": ("a random member", "each of two random differences"),
}


class Shown(Protocol):
    """All members breed at once, but the picture follows one target a generation."""

    @property
    def members(self) -> Population: ...
    @property
    def target(self) -> int: ...
    @property
    def rate(self) -> float: ...
    def marks(self) -> list[Mark]: ...


def member_marks(members: Population, target: int) -> list[Mark]:
    is_target = np.arange(len(members)) == target
    return [members[~is_target].mark(MEMBER), members[is_target].mark(TARGET)]


class Spotlight(NamedTuple):
    """What is shown of a generation that follows a plan."""

    members: Population
    plan: Plan
    target: int

    @property
    def mutation(self) -> Mutation:
        return self.plan.mutations[self.plan.choices[self.target]]

    @property
    def rate(self) -> float:
        return self.plan.rates[self.target]

    def marks(self) -> list[Mark]:
        return [
            *member_marks(self.members, self.target),
            state(
                ("target", f"{self.target + 1} of {len(self.members)}"),
                ("scheme", f"{self.mutation}/{self.plan.crossover}"),
                ("CR", num(self.rate, 2)),
            ),
        ]


@scene("mutate")
def mutated(shown: Spotlight, donors: Ints, mutants: Floats) -> Scene:
    x, i = shown.members.x, shown.target
    base, differences = MUTATIONS[shown.mutation](i, shown.members.best, donors[:, i])
    heads, tails = (x[list(rows)] for rows in zip(*differences, strict=True))
    chain = np.cumsum([x[base], *shown.plan.scale * (heads - tails)], axis=0)
    start, added = _IN_WORDS[shown.mutation]
    return Scene(
        f"This target's mutant is a base, {start}, plus F = {num(shown.plan.scale)} times {added}.",
        [
            *shown.marks(),
            arrows(DIFFERENCE, tails, heads),
            arrows(SCALED, chain[:-1], chain[1:]),
            points(MUTANT, mutants[i]),
        ],
    )


@scene("cross")
def crossed_over(
    shown: Shown, mutants: Floats, from_mutant: Bools, crossed: Floats, trials: Floats
) -> Scene:
    i, target = shown.target, shown.members.x[shown.target]
    taken, dim = from_mutant[i].sum(), len(target)
    share = "every coordinate" if taken == dim else count(taken, "coordinate")
    caption = f"At CR = {num(shown.rate, 2)}, the trial takes {share} from the mutant"
    marks = [boxes(CORNERS, np.minimum(target, mutants[i]), np.maximum(target, mutants[i]))]
    if taken < dim:
        caption += f" and {dim - taken} from the target"
    if (crossed[i] != trials[i]).any():
        caption += ", and is brought back into the box"
        marks.append(arrows(REPAIR, crossed[i], trials[i]))
    return Scene(
        f"{caption}.",
        [*marks, *shown.marks(), points(MUTANT, mutants[i]), points(TRIAL, trials[i])],
    )


@scene("evaluate")
def compared(shown: Shown, trials: Floats, f: Floats, wins: Bools) -> Scene:
    i = shown.target
    mine, theirs = nums(f[i], shown.members.f[i])
    return Scene(
        f"Every member has made a trial; this one, f = {mine}, "
        f"{'beats' if wins[i] else 'does not beat'} its target, {theirs}.",
        [
            points(LOSER, trials[~wins], f[~wins]),
            points(WINNER, trials[wins], f[wins]),
            paths(CHALLENGE, shown.members.x[i], trials[i]),
            *shown.marks(),
            points(TRIAL, trials[i], f[i]),
        ],
    )


@scene("select")
def selected(shown: Shown, wins: Bools) -> Scene:
    return Scene(
        f"Better trials replace {wins.sum() or 'none'} of the {len(wins)} targets; the best member "
        f"has f = {num(shown.members.f.min(), 6)}.",
        shown.marks(),
    )


SELECTION_LINES = {
    "evaluate": "  evaluate the trial",
    "select": "  if it beats its target, it takes its place",
}
