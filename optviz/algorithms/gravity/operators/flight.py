"""The gravity rule of CFO, MCFO and CSM-CFO. Equation numbers are those of the MCFO paper."""

from dataclasses import dataclass

import numpy as np

from optviz.algorithms.gravity.operators.starts import (
    PLACES,
    START_HELP,
    Start,
    check_start,
    start_points,
)
from optviz.algorithms.population import Population, population_size
from optviz.core.arrays import Bools, Floats
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, boxes, paths, points, state
from optviz.core.parameters import Parameters, choice, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import count, num

_HUGE = 1e150  # stands in for infinity, so that differences and products stay numbers
_PAIRS_AT_ONCE = 1_000_000


class GravityParameters(Parameters):
    population: int = population_size(40, "Probes")
    start: Start = choice("good-points", "Start", help=START_HELP)
    gravity: float = number(
        0.003,
        "Gravity",
        symbol="G",
        valid=(0, 1e6),
        slider=(1e-4, 100),
        log=True,
        help="Scales every pull. Too strong, and probes are flung through the walls.",
    )
    alpha: float = number(
        1.0,
        "Mass power",
        symbol="α",
        valid=(0.01, 10),
        slider=(0.1, 4),
        help="A probe's mass, as another feels it, is its lead in fitness to this power.",
    )
    beta: float = number(
        2.0,
        "Falloff",
        symbol="β",
        valid=(0, 10),
        slider=(0, 4),
        help="How fast the pull fades with distance: at 2 it falls as 1/r, at 3 as in nature.",
    )
    scale_fitness: bool = choice(
        True,
        "Scale fitness",
        help="Scale the probes' values to between 0 and 1 (Liu and Wang's eq. 5), so that one G "
        "suits every function.",
    )
    unit_box: bool = choice(
        True,
        "Unit box",
        help="Measure distances as shares of the box, so that one G suits every box. "
        "The papers use raw distances.",
    )

    def check(self, dim: int) -> None:
        check_start(self.start, self.population, dim)


ENOUGH_PROBES = {"population": lambda dim: max(40, 2 * dim)}


@dataclass
class Flight:
    """The probes and the walls around them."""

    probes: Population
    lower: Floats
    upper: Floats
    frep: float = 0.5

    @classmethod
    def launch(cls, gate: Gate, x: Floats) -> "Flight":
        return cls(Population.evaluated(gate, x), gate.lower, gate.upper)


def first_probes(gate: Gate, start: Start, n: int) -> Floats:
    return gate.in_box(start_points(start, n, gate.dim))


def gravity_step(gate: Gate, flight: Flight, p: GravityParameters, t: int) -> Phases:
    """Accelerate, move, retrieve and evaluate all the probes together."""
    probes = flight.probes
    flight.frep = (5 + (t - 1) % 6) / 10  # eq. 8: 0.5, 0.6, …, 1, counted in whole tenths

    unit = gate.span if p.unit_box else 1.0
    fitness = scaled_fitness(probes.f) if p.scale_fitness else -probes.f
    wanted = probes.x + unit * accelerations(probes.x / unit, fitness, p) / 2  # eq. 2
    yield accelerated(flight, wanted)

    reached = retrieve(flight, wanted) if gate.bounded else wanted
    if (reached != wanted).any():
        yield retrieved(flight, wanted, reached)

    probes.f, probes.x = gate(reached), reached
    yield moved(flight)


def accelerations(x: Floats, fitness: Floats, p: GravityParameters) -> Floats:
    """Eq. 1: each probe is drawn to every fitter one, except one in the very same place."""
    fitness = np.clip(fitness, -_HUGE, _HUGE)
    total = np.empty_like(x)
    block = max(1, _PAIRS_AT_ONCE // x.size)
    with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
        for first in range(0, len(x), block):
            rows = slice(first, first + block)
            towards = x - x[rows, np.newaxis]
            distance = np.sqrt(np.einsum("pkd,pkd->pk", towards, towards))
            mass = np.maximum(fitness - fitness[rows, np.newaxis], 0) ** p.alpha  # eq. 5
            pull = np.where((distance > 0) & (mass > 0), mass / distance**p.beta, 0)
            total[rows] = np.einsum("pk,pkd->pd", np.fmin(pull, _HUGE), towards)
    return p.gravity * np.clip(total, -_HUGE, _HUGE)


def scaled_fitness(f: Floats) -> Floats:
    """Liu and Wang's eq. 5, turned for minimising: 1 at the best probe and 0 at the worst."""
    f = np.clip(f, -_HUGE, _HUGE)
    best = f.min()
    worst = f[f < _HUGE].max(initial=best)  # one undefined value must not flatten the rest
    if worst == best:
        return (f == best).astype(float)
    return (worst - np.minimum(f, worst)) / (worst - best)


def retrieve(flight: Flight, wanted: Floats) -> Floats:
    """Eqs. 6 and 7: a coordinate that leaves is put between the wall and where it was."""
    old, lower, upper = flight.probes.x, flight.lower, flight.upper
    x = np.where(wanted < lower, lower + flight.frep * (old - lower), wanted)
    x = np.where(wanted > upper, upper - flight.frep * (upper - old), x)
    return np.clip(x, lower, upper)  # the walls may have closed in past where it was


PROBE = Role("probe, by mass", "blue", "circle", population=True)
ACCELERATION = Role("acceleration", "red", "solid")
WALLS = Role("current box", "ink", "dashed")
ESCAPE = Role("escape", "red", "dotted")
RETRIEVAL = Role("retrieval", "orange", "solid")
RETRIEVED = Role("retrieved to", "orange", "diamond")


def probe_marks(flight: Flight, role: Role = PROBE, rows: Bools | slice = slice(None)) -> Mark:
    return flight.probes[rows].mark(role, sizes=scaled_fitness(flight.probes.f)[rows])


def flight_table(flight: Flight) -> Mark:
    return state(
        ("heaviest probe", num(flight.probes.f.min(), 6)),
        ("retrieval factor", num(flight.frep)),
        ("box width", num((flight.upper - flight.lower).max())),
    )


def flight_scene(caption: str, flight: Flight, *marks: Mark, focus: Floats | None = None) -> Scene:
    if focus is None:  # close encounters fling probes about, and that is the thing to see
        x = flight.probes.x
        distance = np.abs(x - x[flight.probes.best]).max(axis=1)
        focus = x[distance <= np.quantile(distance, 0.9, method="higher")]
    walls = boxes(WALLS, flight.lower, flight.upper)
    return Scene(caption, [walls, probe_marks(flight), *marks, flight_table(flight)], focus)


@scene("start")
def launched(flight: Flight, start: Start) -> Scene:
    return flight_scene(f"The {len(flight.probes)} probes start {PLACES[start]}.", flight)


@scene("accelerate")
def accelerated(flight: Flight, wanted: Floats) -> Scene:
    x, heaviest = flight.probes.x, num(flight.probes.f.min(), 6)
    zoom = _magnification(x, wanted)
    return flight_scene(
        f"Every better probe pulls, so the heaviest, f = {heaviest}, stays still"
        + (f" (arrows are {zoom:,} times life size)." if zoom > 1 else "."),
        flight,
        arrows(ACCELERATION, x, wanted if zoom == 1 else x + zoom * (wanted - x)),
    )


def _magnification(x: Floats, wanted: Floats) -> int:
    """A round factor that makes the typical move long enough to see among the probes."""
    move = np.quantile(np.abs(wanted - x).max(axis=1), 0.9)
    spread = np.median(np.abs(x - np.median(x, axis=0)).max(axis=1))
    factors = (1, 2, 5, 10, 20, 50, 100, 1000, 10_000)
    return max(factor for factor in factors if factor == 1 or 0 < factor * move <= 0.4 * spread)


@scene("retrieve")
def retrieved(flight: Flight, wanted: Floats, reached: Floats) -> Scene:
    out = (wanted != reached).any(axis=1)
    old = flight.probes.x[out]
    overtaken = ((old < flight.lower) | (old > flight.upper)).any()
    return flight_scene(
        f"Retrieving {count(out.sum(), 'probe')}: each lands at {num(flight.frep)} of its old "
        f"distance from the wall{', or on a wall that has passed it' if overtaken else ''}.",
        flight,
        paths(ESCAPE, old, wanted[out]),
        arrows(RETRIEVAL, wanted[out], reached[out]),
        points(RETRIEVED, reached[out]),
        focus=np.array([flight.lower, flight.upper]),
    )


@scene("move")
def moved(flight: Flight) -> Scene:
    return flight_scene(
        f"All probes move together and are weighed again; the heaviest has "
        f"f = {num(flight.probes.f.min(), 6)}.",
        flight,
    )


GRAVITY_LINES = {
    "accelerate": "  a ← G·Σ (f − fₖ)^α (xₖ − x) / ‖xₖ − x‖^β, over all better probes k",
    "retrieve": "  if x + a/2 leaves the box, retrieve it",
    "move": "  x ← x + a/2; evaluate x",
}
