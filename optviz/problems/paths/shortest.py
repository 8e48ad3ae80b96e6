"""The shortest path from cell to cell, as a yardstick. A curve can be shorter."""

import math
import threading
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from optviz.core.arrays import Floats
from optviz.problems.paths.grid import Cell, Map

_one_at_a_time = threading.Lock()  # the graph of the largest map takes a few hundred MB


@dataclass(frozen=True, eq=False)
class GridPath:
    length: float
    corners: Floats  # its ends, and the cells where it turns


@lru_cache(maxsize=8)
def shortest_path(grid: Map, start: Cell, goal: Cell) -> GridPath:
    """By Moving AI's rules: eight directions, and a diagonal may not cut a wall's corner."""
    from scipy.sparse import csgraph, csr_array

    stride = grid.width + 2
    free = np.pad(grid.regions == grid.regions[start[::-1]], 1).ravel()
    source, target = ((y + 1) * stride + x + 1 for x, y in (start, goal))
    with _one_at_a_time:
        # Right, down and both diagonals below; the graph is undirected.
        moves = [(1, 0), (0, stride), (1, stride), (-1, stride)]
        can = np.column_stack(
            [free & np.roll(free, -x) & np.roll(free, -y) & np.roll(free, -x - y) for x, y in moves]
        )
        offsets = np.array([x + y for x, y in moves], np.int32)
        neighbours = (np.arange(len(free), dtype=np.int32)[:, np.newaxis] + offsets)[can]
        lengths = np.broadcast_to([1, 1, math.sqrt(2), math.sqrt(2)], can.shape)[can]
        firsts = np.append(0, can.sum(axis=1).cumsum()).astype(np.int32)
        graph = csr_array((lengths, neighbours, firsts), shape=(len(free), len(free)))
        distances, before = csgraph.dijkstra(graph, False, source, return_predecessors=True)

    cells = [target]
    while cells[-1] != source:
        cells.append(before.item(cells[-1]))
    rows, columns = np.divmod(cells[::-1], stride)
    turns = np.concatenate([[True], np.diff(cells[::-1], 2) != 0, [True]])
    return GridPath(float(distances[target]), np.column_stack([columns, rows])[turns] - 1.0)
