"""Which part of the landscape a step is about, for the view that follows the population."""

import numpy as np

from optviz.core import limits
from optviz.core.arrays import Floats
from optviz.core.marks import Shape
from optviz.core.results import Step
from optviz.figures.landscape import Window
from optviz.figures.map_plane import MapPlane
from optviz.figures.plane import Plane

_REACH = 3.5  # how many core radii away a point still counts as part of the action


def focus_window(step: Step, plane: Plane) -> Window | None:
    """The box around the scene's own focus, or else around the heart of the population."""
    if isinstance(plane, MapPlane):
        return None  # a path spans its map, however far the search has converged
    points = _heart(step, plane) if step.focus is None else plane.flat(step.focus)
    if step.result:
        # The answer may date from before a restart.
        points = np.vstack([points, plane.flat(step.x)])
    points = points[(np.abs(points) <= limits.COORDINATE).all(axis=1)]  # a user may yield NaN
    if not len(points) or not np.ptp(points, axis=0).any():
        return None  # no zoom can tell identical points apart
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    return float(left), float(right), float(bottom), float(top)


@np.errstate(invalid="ignore", over="ignore")
def _heart(step: Step, plane: Plane) -> Floats:
    """The half of the population around its best member, and whatever else is near.

    One straggler, or a second cluster far away, must not hold the view open.
    """
    members, span = plane.flat(step.population), np.ptp(plane.box, axis=1)
    if not len(members):
        return members
    best = members[step.values.argmin()]
    distances = np.sort(np.abs((members - best) / span).max(axis=1))
    others = distances[distances > 0]
    radius = others[min(max(1, (len(others) - 1) // 2), len(others) - 1)] if len(others) else 0
    drawn = np.concatenate(
        [mark.x[:, 0] for mark in step.marks if isinstance(mark, Shape) and mark.kind == "points"]
    )
    drawn = plane.flat(drawn)
    return drawn[np.abs((drawn - best) / span).max(axis=1) <= _REACH * radius]
