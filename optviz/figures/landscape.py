"""A window of a problem's plane, sampled and graded into contour heights."""

import math
import time
from dataclasses import dataclass

import numpy as np

from optviz.core.arrays import Floats
from optviz.core.problem import BatchFunction
from optviz.figures.plane import Plane

SAMPLES = 301  # odd, so that a centred needle or crease is hit
_MOST_NUMBERS = 3_000_000  # in many dimensions the picture is coarser, not slower
_OWN_SECONDS = 0.5
_KNOTS = 65
_MOST_GAIN = 3

Window = tuple[float, float, float, float]  # x from, x to, y from, y to


@dataclass(frozen=True)
class Landscape:
    heights: Floats  # [row of y, column of x], from 0 to 1; NaN where f is not finite
    knots: Floats  # the values of f at evenly spaced heights; empty if f is nowhere finite


def sample_landscape(
    plane: Plane, window: Window, most: int = SAMPLES, seconds: float = _OWN_SECONDS
) -> Landscape:
    """With at most `most` samples a side; of a user's function, as many as `seconds` allow."""
    numbers = plane.problem.dim * plane.problem.cost
    samples = min(most, math.isqrt(_MOST_NUMBERS // numbers) | 1)
    if plane.problem.foreign:
        values = _own_values(plane.values, window, samples, seconds)
    else:
        values = _values(plane.values, window, samples)
    finite = np.abs(values) < 1e300
    heights = np.full(values.shape, np.nan)
    if not finite.any():
        return Landscape(heights, np.empty(0))

    ordered = np.sort(values[finite])
    low, high = ordered[0], ordered[-1]
    if high - low <= 64 * np.spacing(max(abs(low), abs(high))):  # only rounding error is left
        return Landscape(np.where(finite, 0.0, np.nan), np.full(_KNOTS, low))
    heights[finite] = _grade(values[finite], ordered)
    knots = np.interp(np.linspace(0, 1, _KNOTS), np.sort(heights[finite]), ordered)
    return Landscape(heights, knots)


def _values(function: BatchFunction, window: Window, samples: int) -> Floats:
    x, y = np.meshgrid(np.linspace(*window[:2], samples), np.linspace(*window[2:], samples))
    return function(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)


@np.errstate(all="ignore")
def _own_values(function: BatchFunction, window: Window, samples: int, seconds: float) -> Floats:
    """A user's function may be slow, and gets a coarser picture; or raise, and leaves a gap."""

    def value(point: Floats) -> float:
        try:
            return function(point[np.newaxis]).item()
        except Exception:
            return math.nan

    def timed(function: BatchFunction) -> Floats:
        for side in (5, 31):
            began = time.perf_counter()
            values = _values(function, window, side)
            affordable = side * math.sqrt(seconds / (time.perf_counter() - began + 1e-9))
            if affordable < 31:
                break
        return (
            _values(function, window, min(samples, int(affordable) | 1))
            if affordable > side + 2
            else values
        )

    try:
        return timed(function)
    except Exception:
        return timed(lambda points: np.array([value(point) for point in points]))


def _grade(values: Floats, ordered: Floats) -> Floats:
    """Half logarithm and half quantile.

    The logarithm of the depth gives a needle some contours, though it covers no area. Quantiles
    spread the rest over the picture, but only up to a point: unchecked, they would turn the
    faintest ripple on a plateau into a mountain range.
    """
    quantiles = np.unique(ordered[np.linspace(0, len(ordered) - 1, 129).astype(int)])
    low, depth = quantiles[0], quantiles[-1] - quantiles[0]
    unit = max((quantiles[max(1, len(quantiles) // 10)] - low) / 10, depth * 1e-30, 1e-300)

    def by_depth(f: Floats) -> Floats:
        return np.log1p((f - low) / unit) / np.log1p(depth / unit)

    rises = np.minimum(1 / len(quantiles), _MOST_GAIN * np.diff(by_depth(quantiles)))
    by_area = np.interp(values, quantiles, np.cumsum([0, *rises]) / rises.sum())
    return (by_depth(values) + by_area) / 2
