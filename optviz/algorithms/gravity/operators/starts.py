"""The deterministic first populations of the CFO family."""

import itertools
import math
from typing import Literal

import numpy as np

from optviz.algorithms.population import require_population
from optviz.core.arrays import Floats, Ints
from optviz.core.gate import Gate

Start = Literal["good-points", "axis", "diagonal"]

START_HELP = (
    "good-points spreads the probes evenly over the box, axis along each axis through its centre, "
    "and diagonal along its main diagonal. The last two can hit a centred optimum at step 0, "
    "and probes on the diagonal never leave it."
)


def first_probes(gate: Gate, start: Start, n: int) -> Floats:
    return gate.in_box(_in_unit_cube(start, n, gate.dim))


def _in_unit_cube(start: Start, n: int, dim: int) -> Floats:
    if start == "good-points":
        return good_points(np.arange(1, n + 1), dim)
    if start == "diagonal":
        return np.repeat(np.linspace(0, 1, n)[:, np.newaxis], dim, axis=1)
    unit = np.full((n, dim), 0.5)  # Liu and Wang's eq. 6
    for axis, rows in enumerate(np.array_split(np.arange(n), dim)):
        unit[rows, axis] = np.linspace(0, 1, len(rows))
    return unit


def good_points(k: Ints, dim: int) -> Floats:
    """Liu and Wang's Algorithm 3: frac(k · 2cos(2πi/p)), with p the least prime ≥ 2·dim + 3."""
    p = next(filter(_is_prime, itertools.count(2 * dim + 3)))
    return np.outer(k, 2 * np.cos(2 * np.pi * np.arange(1, dim + 1) / p)) % 1


def check_start(start: Start, population: int, dim: int) -> None:
    if start == "axis":
        require_population(population, 2 * dim, "to put two probes on each axis")


def _is_prime(n: int) -> bool:
    return all(n % divisor for divisor in range(2, math.isqrt(n) + 1))
