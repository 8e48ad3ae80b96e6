"""CMA-ES, restarted with a growing population (IPOP): Auger and Hansen, section 2.

The `cmaes` library samples and adapts the distribution N(m, σ²C). Its class `CMA` names each
equation of Hansen's tutorial; the restarts and the pictures are here.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from optviz.algorithms.population import population_size
from optviz.core import limits
from optviz.core.algorithm import Algorithm, Preset
from optviz.core.arrays import Floats
from optviz.core.errors import InputError
from optviz.core.gate import Gate
from optviz.core.marks import Mark, Role, arrows, ellipses, points, state
from optviz.core.parameters import Parameters, number
from optviz.core.scenes import Phases, Scene, scene
from optviz.core.text import num, nums

HUGE = 1e300  # stands in for ∞, because the library subtracts values from each other


class CmaParameters(Parameters):
    population: int = population_size(10, "First population", least=4)
    sigma: float = number(
        0.15,
        "First step size",
        symbol="σ",
        valid=(1e-9, 10),
        slider=(0.001, 1),
        log=True,
        help="The standard deviation of the first samples, as a share of each coordinate's range.",
    )
    growth: float = number(
        2.0,
        "Growth",
        valid=(1, 10),
        slider=(1, 4),
        help="Multiplies the population at each restart. A larger one sees the trend beneath "
        "the local minima; 1 gives plain restarts.",
    )
    redraws: int = number(
        10,
        "Redraws",
        valid=(0, 1000),
        slider=(0, 100),
        help="How many times a sample outside the box is drawn again before it is clipped.",
    )

    def check(self, dim: int) -> None:
        if self.population > (most := largest_population(dim)):
            raise InputError(
                f"population must be at most {most:,} in {dim:,} dimensions, "
                f"not {self.population:,}.",
                "p.population",
            )


def usual_population(dim: int) -> int:
    return 4 + math.floor(3 * math.log(dim))


def largest_population(dim: int) -> int:
    """The library's update holds a dim × dim matrix for every sample at once."""
    return 50_000_000 // dim**2


def cma_es(gate: Gate, rng: np.random.Generator, p: CmaParameters) -> Phases:
    from cmaes import CMA  # here, because it loads SciPy, which takes a second

    start = gate.with_start(gate.uniform(rng, 1))[0]
    gate.one(start)  # CMA-ES evaluates no mean, but the answer must be no worse than the start
    size = float(p.population)
    most = max(size, min(limits.WATCHED_POPULATION, largest_population(gate.dim)))
    announce = started

    while True:
        # The library works in ranges from the start, so that its tolerances suit any box.
        walls = np.column_stack([gate.lower - start, gate.upper - start]) / gate.span[:, np.newaxis]
        strategy = CMA(
            mean=np.zeros(gate.dim),
            sigma=p.sigma,
            bounds=walls if gate.bounded else None,
            n_max_resampling=p.redraws,
            seed=int(rng.integers(2**32)),
            population_size=round(size),
        )
        now = Gaussian.of(strategy, start, gate.span)
        yield announce(now)

        for _ in gate.iterations():
            with np.errstate(divide="ignore"):  # clipping can flatten C, which counts as a stall
                if strategy.should_stop():
                    break
            offsets = np.array([strategy.ask() for _ in range(strategy.population_size)])
            x = gate.clip(start + gate.span * offsets)  # rounding can overshoot
            f = gate(x)
            yield sampled(now, x, f)

            strategy.tell(list(zip(offsets, f.clip(-HUGE, HUGE), strict=True)))
            before, now = now, Gaussian.of(strategy, start, gate.span)
            yield recombined(before, now, x, f)
            yield adapted(before, now, x, f)

        start, size, announce = gate.uniform(rng, 1)[0], min(size * p.growth, most), restarted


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


SAMPLE = Role("sample", "blue", "circle", population=True)
BETTER = Role("better half", "green", "square", population=True)
WORSE = Role("worse half", "red", "cross", population=True)
MEAN = Role("mean", "ink", "plus")
SHIFT = Role("move of the mean", "orange", "solid")
ELLIPSE = Role("two standard deviations", "purple", "solid")
OLD_ELLIPSE = Role("ellipse before", "ink", "dashed")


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


ALGORITHM = Algorithm(
    name="cma-es",
    title="CMA-ES",
    idea="A Gaussian cloud learns the shape of the valley from its own best samples.",
    citation="A. Auger and N. Hansen, “A restart CMA evolution strategy with increasing "
    "population size”, IEEE Congress on Evolutionary Computation (2005), through the cmaes "
    "library of M. Nomura and M. Shibata",
    search=cma_es,
    parameters=CmaParameters,
    presets=(
        Preset(
            "default",
            "A first ellipse that fits in the box, and enough samples to show it.",
            {"population": lambda dim: max(10, usual_population(dim))},
            budget=lambda dim: 1500 * dim,
        ),
        Preset(
            "paper",
            "Auger and Hansen's 4 + ⌊3 ln N⌋ samples at first, and σ of half the range.",
            {"population": usual_population, "sigma": 0.5},
            budget=lambda dim: 10_000 * dim,
        ),
    ),
    pseudocode={
        "start": "choose a mean m and step size σ; C ← I",
        "repeat": "repeat:",
        "sample": "  draw λ samples from N(m, σ²C)",
        "recombine": "  m ← weighted mean of the better half",
        "adapt": "  fit C to the good steps, σ to m's path",
        "restart": "  if stalled: start again with a larger λ",
    },
    from_point=True,
)
