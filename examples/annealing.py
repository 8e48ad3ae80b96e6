"""Simulated annealing with several walkers, and a function to try it on.

optviz --load examples/annealing.py
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

import optviz


@optviz.algorithm
def annealing(
    f: Any,
    rng: np.random.Generator,
    population: int = 8,
    step: float = 0.1,
    cooling: float = 0.95,
) -> Iterator[Any]:
    """Walkers take every step downhill, and ever fewer of those uphill."""
    x = f.start(population)
    values = f(x)
    heat = 1.0
    while True:
        yield x
        noise = rng.normal(size=x.shape)
        trial = f.clip(x + step * f.span * heat**0.5 * noise)
        tried = f(trial)
        rise = tried - values
        moves = rise <= heat * rng.exponential(size=population)
        x[moves], values[moves] = trial[moves], tried[moves]
        heat *= cooling


@optviz.function(bounds=[(-4, 4), (-4, 4)], optimum=0, at=(1, -2))
def ripples(point: Any) -> float:
    """Rings of local minima around the global one."""
    r = math.hypot(point[0] - 1, point[1] + 2)
    return r / 2 + math.sin(3 * r) ** 2
