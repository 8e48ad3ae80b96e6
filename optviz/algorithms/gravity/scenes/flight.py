"""Probes by their masses, their accelerations, and the walls around them."""

import numpy as np

from optviz.core.arrays import Bools, Floats
from optviz.core.marks import Mark, Role, arrows, boxes, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from ..operators.force import Flight, scaled_fitness
from ..operators.starts import Start

PROBE = Role("probe, by mass", "blue", "circle", population=True)
ACCELERATION = Role("acceleration", "red", "solid")
WALLS = Role("current box", "ink", "dashed")
OLD_WALLS = Role("box before", "grey", "dotted")
ESCAPE = Role("escape", "red", "dotted")
RETRIEVAL = Role("retrieval", "orange", "solid")
RETRIEVED = Role("retrieved to", "orange", "diamond")
PLACES: dict[Start, str] = {
    "good-points": "on the good-point set, an even spread with no randomness",
    "axis": "evenly along the axes through the centre",
    "diagonal": "evenly along the main diagonal",
}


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


@scene("restart")
def restarted(flight: Flight, start: Start, f_first: float) -> Scene:
    return flight_scene(
        f"The first start reached {num(f_first, 6)}; now the whole box is restored and the probes "
        f"start again, {PLACES[start]}.",
        flight,
    )
