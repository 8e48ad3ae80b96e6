"""The best points that an annealing has met, kept for refining."""

from dataclasses import dataclass, field

import numpy as np

from optviz.core.arrays import Floats

SAME_POINT = 1e-3  # the best list takes no two points closer than this


@dataclass
class BestList:
    size: int
    unit: Floats
    entries: list[tuple[float, Floats]] = field(default_factory=list)  # (f, x), the best first

    def offer(self, x: Floats, f: float) -> None:
        if len(self.entries) == self.size and f >= self.entries[-1][0]:
            return
        if all(np.linalg.norm((x - other) / self.unit) >= SAME_POINT for _, other in self.entries):
            self.entries.append((f, x.copy()))
            self.entries.sort(key=lambda entry: entry[0])
            del self.entries[self.size :]
