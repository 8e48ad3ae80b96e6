"""Pure random search: the baseline that any other algorithm has to beat."""

import numpy as np

from optviz.core import limits
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, points, state
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num, nums
from ..population import iteration_limit


class RandomSearchParameters(Parameters):
    population: int = number(
        20,
        "Points at a time",
        valid=(1, limits.POPULATION),
        slider=(1, 100),
        help="Only groups the points into steps: a seed gives the same points whatever this is.",
    )
    max_iterations: int = iteration_limit()


def random_search(gate: Gate, rng: np.random.Generator, p: RandomSearchParameters) -> Phases:
    for t in gate.iterations(p.max_iterations):
        record_x, record_f = gate.best_x, gate.best_f
        x = gate.uniform(rng, p.population)
        if t == 1:
            x = gate.with_start(x)
        f = gate(x)
        if gate.best_f < record_f:  # the gate does the remembering
            yield improved(gate, x, f, record_x, record_f)
        else:
            yield sampled(gate, x, f, record_f)


SAMPLE = Role("random point", "blue", "circle", population=True)
JUMP = Role("old record to new", "green", "solid")


def _marks(gate: Gate, x: Floats, f: Floats) -> list[Mark]:
    found_at = gate.history[-1][0] if gate.history else 0
    # Each of the points so far and the next batch is equally likely to be the best of them all.
    chance = len(x) / (gate.nfev + len(x))
    return [
        points(SAMPLE, x, f),
        state(
            ("records set", str(len(gate.history))),
            ("points since the last one", f"{gate.nfev - found_at:,}"),
            ("chance of another next step", f"{num(100 * chance, 2)}%"),
        ),
    ]


@scene("sample")
def sampled(gate: Gate, x: Floats, f: Floats, record_f: float) -> Scene:
    mine, record = nums(f.min(), gate.best_f)
    first = np.isnan(record_f) and len(gate.history) > 0
    verdict = "sets the first record" if first else f"leaves the record at {record}"
    caption = f"The best of {count(len(x), 'random point')}, f = {mine}, {verdict}."
    return Scene(caption, _marks(gate, x, f), focus=np.array([gate.lower, gate.upper]))


@scene("keep")
def improved(gate: Gate, x: Floats, f: Floats, record_x: Floats, record_f: float) -> Scene:
    mine, record = nums(gate.best_f, record_f)
    return Scene(
        f"A lucky point, f = {mine}, beats the record, {record}; "
        "the next points are drawn as blindly as ever.",
        [arrows(JUMP, record_x, gate.best_x), *_marks(gate, x, f)],
        focus=np.array([gate.lower, gate.upper]),
    )


ALGORITHM = Algorithm(
    name="random-search",
    title="Random search",
    idea="Sample the box blindly and remember the best: the baseline to beat.",
    citation="S. H. Brooks, “A discussion of random methods for seeking maxima”, Operations "
    "Research 6 (1958)",
    search=random_search,
    parameters=RandomSearchParameters,
    presets=(Preset("default", "Uniform points, twenty to a step."),),
    pseudocode={
        "repeat": "repeat:",
        "sample": "  evaluate uniform random points",
        "keep": "  if one is the best yet, remember it",
    },
)
