"""The `f` that a user's algorithm is handed: the gate, made forgiving and hard to misuse."""

from numbers import Integral
from typing import Any

import numpy as np

from optviz.core import limits
from optviz.core.arrays import Floats, frozen
from optviz.core.errors import InputError, quoted
from optviz.core.gate import Gate
from optviz.core.problem import read_points

_REMEMBERED = 20_000  # points, in each of two generations


class PassingThrough(BaseException):
    """Carries the end of the budget, or the objective's error, past an `except Exception`."""

    def __init__(self, error: Exception) -> None:
        self.error = error


class Objective:
    """Call it with one point for a float, or with an (n, dim) array for n values.

    A point outside the box gets the value of the nearest point inside. NaN comes back as inf.
    """

    def __init__(self, gate: Gate, rng: np.random.Generator) -> None:
        self._gate, self._rng = gate, rng
        self.dim, self.budget = gate.dim, gate.budget
        self.lower, self.upper, self.span = map(frozen, (gate.lower, gate.upper, gate.span))
        self._started = False
        self._recent: dict[int, float] = {}
        self._older: dict[int, float] = {}

    def __call__(self, x: Any, *more: Any) -> Any:
        if more:
            raise InputError("f takes a point as one argument: f([x, y]), not f(x, y).")
        points = self._points(x, "f takes")
        if not np.isfinite(points).all():
            raise InputError("f was given a point with a NaN or infinite coordinate.")
        if not len(points):
            return np.empty(0)
        try:
            values = self._gate(self._gate.clip(points))
        except Exception as error:
            raise PassingThrough(error) from None
        self._remember(_keys(points), values.tolist())
        return float(values[0]) if np.ndim(x) == 1 else values

    def __getattr__(self, name: str) -> Any:
        known = ", ".join(each for each in dir(self) if not each.startswith("_"))
        raise AttributeError(f"f has no {name}. It has {known}.")

    def start(self, n: int | None = None) -> Floats:
        """A random point in the box, or `n` of them. The first of all is the user's start point."""
        if n is not None and not (isinstance(n, Integral) and 1 <= n <= limits.POPULATION):
            raise InputError(
                f"f.start takes a whole number from 1 to {limits.POPULATION:,}, not {quoted(n)}."
            )
        points = self._gate.uniform(self._rng, 1 if n is None else n)
        points = points if self._started else self._gate.with_start(points)
        self._started = True
        return points[0] if n is None else points

    def clip(self, x: Any) -> Floats:
        """The nearest points in the box."""
        return self._gate.clip(self._points(x, "f.clip takes")).reshape(np.shape(x))

    @property
    def nfev(self) -> int:
        return self._gate.nfev

    @property
    def best_x(self) -> Floats:
        return self._gate.best_x.copy()

    @property
    def best_f(self) -> float:
        return self._gate.best_f

    def _points(self, x: Any, taker: str) -> Floats:
        return np.atleast_2d(read_points(x, self.dim, taker))

    def _outside(self, points: Floats) -> int:
        return int((self._gate.clip(points) != points).any(axis=1).sum())

    def _known_values(self, points: Floats) -> Floats:
        """Without evaluating, so that watching costs nothing; inf for a point that never was."""
        keys = _keys(points)
        values = [self._recent.get(key, self._older.get(key, np.inf)) for key in keys]
        self._remember(keys, values)
        return np.array(values)

    def _remember(self, keys: list[int], values: list[float]) -> None:
        if len(self._recent) > _REMEMBERED:
            self._older, self._recent = self._recent, {}
        self._recent.update(zip(keys, values, strict=True))


def _keys(points: Floats) -> list[int]:
    return [hash(point.tobytes()) for point in points]
