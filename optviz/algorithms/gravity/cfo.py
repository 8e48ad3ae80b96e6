"""Central force optimisation: Algorithm 2 of the MCFO paper. Eqs. 1–8 are in gravity.py."""

import numpy as np

from optviz.algorithms import citations
from optviz.algorithms.gravity.operators.flight import (
    ENOUGH_PROBES,
    GRAVITY_LINES,
    Flight,
    GravityParameters,
    first_probes,
    flight_scene,
    gravity_step,
    launched,
)
from optviz.algorithms.population import iteration_limit
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.marks import Role, boxes
from optviz.core.parameters import choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import num


class CfoParameters(GravityParameters):
    shrink_every: int = number(
        20,
        "Shrink every",
        symbol="s",
        valid=(0, 10**6),
        slider=(0, 100),
        help="After this many steps each wall moves halfway to the best probe. 0 never "
        "shrinks, and nor does a run that may leave the box.",
    )
    spare_walls: bool = choice(
        True,
        "Spare near walls",
        help="Leave a wall in place while the best probe is within a quarter of the box from it. "
        "The paper moves every wall, which can cut off an optimum in a corner.",
    )
    max_iterations: int = iteration_limit("How many steps each start runs for.")


def cfo(gate: Gate, rng: np.random.Generator, p: CfoParameters) -> Phases:
    flight = Flight.launch(gate, gate.with_start(first_probes(gate, p.start, p.population)))
    yield launched(flight, p.start)
    yield from fly(gate, flight, p, p.max_iterations)


def fly(gate: Gate, flight: Flight, p: CfoParameters, steps: int) -> Phases:
    for t in gate.iterations(steps):
        yield from gravity_step(gate, flight, p, t)

        if gate.bounded and p.shrink_every and t % p.shrink_every == 0:
            best, before = flight.probes.x[flight.probes.best], (flight.lower, flight.upper)
            lower = flight.lower + (best - flight.lower) / 2  # eq. 9
            upper = flight.upper - (flight.upper - best) / 2  # eq. 10
            if p.spare_walls:
                near = (flight.upper - flight.lower) / 4
                lower = np.where(best - flight.lower < near, flight.lower, lower)
                upper = np.where(flight.upper - best < near, flight.upper, upper)
            if (upper - lower > 1e-100 * gate.span).all():  # rounding must not close the box
                flight.lower, flight.upper = lower, upper
                yield shrunk(flight, *before)


OLD_WALLS = Role("box before", "grey", "dotted")


@scene("shrink")
def shrunk(flight: Flight, lower: Floats, upper: Floats) -> Scene:
    width = num((flight.upper - flight.lower).max())
    spared = (lower == flight.lower).any() or (upper == flight.upper).any()
    return flight_scene(
        f"Each {'far wall' if spared else 'wall'} moves halfway to the heaviest probe, which "
        f"leaves a box {width} wide.",
        flight,
        boxes(OLD_WALLS, lower, upper),
        focus=np.array([lower, upper]),
    )


def paper_probes(dim: int) -> int:
    return 12 * dim if dim < 30 else 2 * dim


PAPER = {
    "population": paper_probes,
    "start": "axis",
    "gravity": 2.0,
    "scale_fitness": False,
    "unit_box": False,
    "spare_walls": False,
    "max_iterations": 500,
}
PAPER_NOTE = "The paper gives no G or s: 2 and 20 are from other implementations."
FLIGHT_LINES = GRAVITY_LINES | {"shrink": "  every s steps, move each wall halfway to the best"}

ALGORITHM = Algorithm(
    name="cfo",
    title="CFO",
    idea="Better probes are heavier and pull the others in. Nothing is random.",
    citation=f"Formato (2007), as given in {citations.MULTI_START_CFO}",
    search=cfo,
    parameters=CfoParameters,
    presets=(
        Preset(
            "default",
            "For teaching, not the paper's: gentle, scaled forces and an even start.",
            ENOUGH_PROBES,
            budget=lambda dim: 2400 * dim,
        ),
        Preset(
            "paper",
            f"Raw forces, which fling many probes out of the box. {PAPER_NOTE}",
            PAPER,
            budget=lambda dim: 501 * paper_probes(dim),
        ),
    ),
    pseudocode={"start": "place the probes", "repeat": "repeat, for all probes:", **FLIGHT_LINES},
    deterministic=True,
)
