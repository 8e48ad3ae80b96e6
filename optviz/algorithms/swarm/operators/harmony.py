"""Harmony search, with the personal bests of each sub-swarm as its memory."""

from typing import NamedTuple

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats, Ints
from optviz.core.gate import Gate


class Groups:
    """Sub-swarms, dealt from the particles in the given order."""

    def __init__(self, order: Ints, size: int) -> None:
        n, size = len(order), min(size, len(order))
        starts = np.arange(0, n, size)[:, np.newaxis]
        self.sizes = np.minimum(size, n - starts)
        # A row for each sub-swarm. A short last row is filled out with its last member.
        self.members = order[np.minimum(starts + np.arange(size), n - 1)]
        self.rows = np.arange(len(starts))
        self.of = order.argsort() // size  # each particle's sub-swarm

    def leaders(self, f: Floats) -> Ints:
        return self.lowest(f[self.members])

    def lowest(self, scores: Floats) -> Ints:
        """The particle of each sub-swarm that scores least, given scores shaped like `members`."""
        return self.members[self.rows, scores.argmin(axis=1)]


class Harmonies(NamedTuple):
    """One new point for each sub-swarm, and how each of its coordinates came about."""

    x: Floats
    sources: Ints
    recalled: Bools
    adjusted: Bools


def improvise(
    gate: Gate,
    rng: np.random.Generator,
    bests: Population,
    groups: Groups,
    memory_rate: float,
    adjusting_rate: float,
    bandwidth: Floats,
) -> Harmonies:
    """The three rules of harmony search, applied to each coordinate."""
    recall, member, adjust, pitch, anywhere = rng.random((5, len(groups.rows), gate.dim))
    recalled = recall < memory_rate
    adjusted = recalled & (adjust < adjusting_rate)
    sources = groups.members[groups.rows[:, np.newaxis], (member * groups.sizes).astype(np.intp)]

    x = bests.x[sources, np.arange(gate.dim)]  # memory consideration
    x = x + adjusted * bandwidth * (2 * pitch - 1)  # pitch adjustment
    x = np.where(recalled, x, gate.in_box(anywhere))  # random selection
    return Harmonies(gate.clip(x), sources, recalled, adjusted)
