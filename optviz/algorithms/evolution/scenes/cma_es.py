"""CMA-ES's Gaussian as an ellipse, with its samples."""

import math
from typing import Any, NamedTuple

import numpy as np

from optviz.core.arrays import Floats
from optviz.core.marks import Mark, Role, arrows, ellipses, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import num, nums

SAMPLE = Role("sample", "blue", "circle", population=True)
BETTER = Role("better half", "green", "square", population=True)
WORSE = Role("worse half", "red", "cross", population=True)
MEAN = Role("mean", "ink", "plus")
SHIFT = Role("move of the mean", "orange", "solid")
ELLIPSE = Role("two standard deviations", "purple", "solid")
OLD_ELLIPSE = Role("ellipse before", "ink", "dashed")


class Gaussian(NamedTuple):
    """The search distribution at one moment. σ and C measure in ranges."""

    mean: Floats
    sigma: float
    c: Floats
    span: Floats
    population: int

    @classmethod
    def of(cls, strategy: Any, start: Floats, span: Floats) -> "Gaussian":
        # The library has no public view of σ and C. It replaces C, and never alters it in place.
        mean = start + span * strategy.mean
        return cls(mean, strategy._sigma, strategy._C, span, strategy.population_size)

    @property
    def squared_radii(self) -> Floats:
        """Of the ellipsoid at two standard deviations."""
        return (2 * self.sigma) ** 2 * self.c * np.outer(self.span, self.span)

    @property
    def elongation(self) -> float:
        """The longest axis of the ellipsoid over its shortest."""
        variances = np.linalg.eigvalsh(self.c)
        return math.sqrt(variances[-1] / variances[0]) if variances[0] > 0 else math.inf

    @property
    def extent(self) -> Floats:
        reach = np.sqrt(np.abs(self.squared_radii.diagonal()))
        return np.array([self.mean - reach, self.mean + reach])

    def marks(self) -> list[Mark]:
        return [
            ellipses(ELLIPSE, self.mean, self.squared_radii),
            points(MEAN, self.mean),
            state(
                ("population λ", str(self.population)),
                ("step size σ", num(self.sigma)),
                ("long axis ÷ short", num(self.elongation)),
            ),
        ]


def _halves(x: Floats, f: Floats) -> list[Mark]:
    better, worse = np.split(f.argsort(kind="stable"), [len(f) // 2])
    sizes = np.linspace(0.9, 0.3, len(better))  # a better rank has more weight
    return [points(WORSE, x[worse], f[worse]), points(BETTER, x[better], f[better], sizes=sizes)]


@scene("start")
def started(now: Gaussian) -> Scene:
    return Scene(
        f"The search starts as a Gaussian cloud about one point, with σ = {num(now.sigma)} of "
        "each range.",
        now.marks(),
        focus=now.extent,
    )


@scene("restart")
def restarted(now: Gaussian) -> Scene:
    return Scene(
        f"The search has stalled, so it starts again from a random point, with {now.population} "
        "samples a generation.",
        now.marks(),
        focus=now.extent,
    )


@scene("sample")
def sampled(now: Gaussian, x: Floats, f: Floats) -> Scene:
    best, worst = nums(f.min(), f.max())
    return Scene(
        f"The Gaussian gives {len(x)} samples, with f from {best} to {worst}; only their order "
        "will count.",
        [points(SAMPLE, x, f), *now.marks()],
        focus=np.vstack([now.extent, x]),
    )


@scene("recombine")
def recombined(before: Gaussian, now: Gaussian, x: Floats, f: Floats) -> Scene:
    return Scene(
        f"The mean moves by {num(math.dist(before.mean, now.mean))}, to an average of the best "
        f"{len(x) // 2} samples in which the better weigh more.",
        [*_halves(x, f), *before.marks(), arrows(SHIFT, before.mean, now.mean)],
        focus=np.vstack([before.extent, x]),
    )


@scene("adapt")
def adapted(before: Gaussian, now: Gaussian, x: Floats, f: Floats) -> Scene:
    old, new = nums(before.sigma, now.sigma)
    path, change = ("longer", "grows") if now.sigma > before.sigma else ("shorter", "shrinks")
    return Scene(
        f"C stretches along the good steps; the mean's path is {path} than a random walk, "
        f"so σ {change} from {old} to {new}.",
        [ellipses(OLD_ELLIPSE, before.mean, before.squared_radii), *_halves(x, f), *now.marks()],
        focus=np.vstack([before.extent, now.extent]),
    )
