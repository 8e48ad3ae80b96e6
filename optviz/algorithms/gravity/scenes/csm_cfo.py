"""CSM-CFO's clusters, and the simplex that one of them lends its places to."""

import numpy as np

from optviz.algorithms.population import Population
from optviz.algorithms.simplex.scenes.move import simplex_marks
from optviz.core.arrays import Bools, Floats
from optviz.core.marks import Mark, Role, arrows, circles, points
from optviz.core.scenes import Scene, scene
from optviz.core.text import num, nums
from ..operators.force import Flight
from .flight import flight_scene, flight_table, probe_marks

GOOD_POINT = Role("good point", "purple", "plus")
NEAR_EDGE = Role("cluster's edge", "purple", "dashed")
NEAR = Role("near cluster", "purple", "square", population=True)
FAR = Role("far cluster", "orange", "triangle", population=True)
WAITING = Role("waiting probe", "grey", "dot", population=True)
MIGRATION = Role("migration", "green", "solid")


def waiting_probes(flight: Flight) -> list[Mark]:
    return [flight.probes.mark(WAITING)]


@scene("cluster")
def clustered(flight: Flight, reference: Floats, near: Bools) -> Scene:
    radius = float(np.linalg.norm(flight.probes.x[near] - reference, axis=1).max())
    return Scene(
        f"The next good point splits the probes into the nearest {near.sum()} and the rest; the "
        f"heaviest is in the {'near' if near[flight.probes.best] else 'far'} cluster.",
        [
            circles(NEAR_EDGE, reference, radius),
            probe_marks(flight, NEAR, near),
            probe_marks(flight, FAR, ~near),
            points(GOOD_POINT, reference),
            flight_table(flight),
        ],
        focus=np.vstack([flight.probes.x, reference]),
    )


@scene("simplex")
def simplex_formed(flight: Flight, simplex: Population, diameter: float) -> Scene:
    return Scene(
        f"The best probes of that cluster lend their places to a simplex {num(diameter)} across.",
        [*waiting_probes(flight), *simplex_marks(simplex), flight_table(flight)],
        focus=simplex.x,
    )


@scene("migrate")
def migrated(flight: Flight, probe: int, x_before: Floats, f_before: float) -> Scene:
    before, after = nums(f_before, flight.probes.f[probe])
    return flight_scene(
        f"The worst probe, f = {before}, migrates to the simplex's best vertex, f = {after}.",
        flight,
        arrows(MIGRATION, x_before, flight.probes.x[probe]),
    )
