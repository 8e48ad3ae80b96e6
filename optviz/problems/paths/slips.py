"""What the samples miss: a curve can cross a wall between two of them, and pay nothing."""

import numpy as np

from optviz.core.arrays import Floats, Ints
from optviz.problems.paths.grid import Map


def unseen_crossings(grid: Map, line: Floats) -> tuple[Floats, Floats]:
    """Where a line of samples passes through a wall, and where it only cuts a corner of one."""
    free = ~grid.blocked(*line.T)
    segments = np.flatnonzero(free[:-1] & free[1:])
    owners, places = _one_point_a_cell(line[segments], line[segments + 1])
    inside = grid.blocked(*places.T)
    hit, first = np.unique(owners[inside], return_index=True)
    through = np.array([not _way_round(grid, line[i : i + 2]) for i in segments[hit]], dtype=bool)
    places = places[inside][first]
    return places[through], places[~through]


def _one_point_a_cell(tails: Floats, heads: Floats) -> tuple[Ints, Floats]:
    """A point in every cell that each segment enters, between two crossings of the grid's lines."""
    owners, shares = [np.arange(len(tails))], [np.zeros(len(tails))]
    for tail, head in zip(tails.T, heads.T, strict=True):
        low, high = np.sort(np.floor([tail + 0.5, head + 0.5]), axis=0).astype(int)
        owner = np.repeat(np.arange(len(tail)), high - low)
        nth = np.arange(len(owner)) - np.searchsorted(owner, owner)
        owners.append(owner)
        shares.append((low[owner] + nth + 0.5 - tail[owner]) / (head - tail)[owner])
    owner, share = np.concatenate(owners), np.concatenate(shares)
    order = np.lexsort([share, owner])
    owner, share = owner[order], share[order]
    same = owner[:-1] == owner[1:]
    owner, middle = owner[1:][same], (share[:-1] + share[1:])[same] / 2
    # Exactly through a corner, both crossings are at one place. The nudge picks a side.
    places = tails[owner] + middle[:, np.newaxis] * (heads - tails)[owner]
    at_corner = (share[1:] - share[:-1])[same] < 1e-12
    places[at_corner] += 1e-9 * np.sign(heads - tails)[owner[at_corner]] * (1, -1)
    return owner, places


def _way_round(grid: Map, ends: Floats) -> bool:
    """Whether free cells join the two ends within the rectangle that they span."""
    from scipy import ndimage

    cells = np.floor(ends + 0.5).astype(int)
    (left, top), (right, bottom) = cells.min(axis=0), cells.max(axis=0)
    regions, _ = ndimage.label(~grid.walls[top : bottom + 1, left : right + 1])
    first, second = (regions[y - top, x - left] for x, y in cells)
    return bool(first == second)
