"""One generation of differential evolution. Equation numbers are Ao and Chi's."""

from collections.abc import Generator

import numpy as np

from optviz.algorithms.population import Population, population_size, tolerance
from optviz.core.arrays import Bools, Floats
from optviz.core.gate import Gate
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Phase, Phases
from ..scenes.generation import Shown, Spotlight, compared, crossed_over, mutated, selected
from .breeding import CROSSOVERS, Plan, distinct_others, mutate, repair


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


def generation(gate: Gate, rng: np.random.Generator, members: Population, plan: Plan) -> Phases:
    """Mutate, cross over, repair and select, for all members at once."""
    donors = distinct_others(rng, len(members), plan.donors)
    mutants = mutate(members, plan, donors)
    shown = Spotlight(members, plan, target=(gate.iteration - 1) % len(members))
    yield mutated(shown, donors, mutants)

    from_mutant = CROSSOVERS[plan.crossover](rng, plan.rates, gate.dim)
    crossed = np.where(from_mutant, mutants, members.x)  # eq. 8
    trials = repair(gate, rng, crossed, members.x) if gate.bounded else crossed
    yield crossed_over(shown, mutants, from_mutant, crossed, trials)
    yield from selection(gate, members, trials, shown)


def selection(
    gate: Gate, members: Population, trials: Floats, shown: Shown
) -> Generator[Phase, None, Bools]:
    """Each trial that beats its target takes its place. Returns which did."""
    f_trials = gate(trials)
    wins = f_trials < members.f  # eq. 10
    yield compared(shown, trials, f_trials, wins)

    members.replace(wins, trials, f_trials)
    yield selected(shown, wins)
    return wins


SELECTION_LINES = {
    "evaluate": "  evaluate the trial",
    "select": "  if it beats its target, it takes its place",
}
