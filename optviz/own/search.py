"""Runs a user's generator as an algorithm, and tells its mistakes by their line."""

import itertools
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any

import numpy as np

from optviz.core.errors import InputError
from optviz.core.gate import Gate
from optviz.core.mistakes import Mistake, code_of, mistake_in
from optviz.core.parameters import Parameters
from optviz.core.scenes import Phase, Phases
from optviz.own.frames import Painter
from optviz.own.objective import Objective, PassingThrough

MOST_IDLE_STEPS = 1000


@dataclass(frozen=True)
class OwnSearch:
    """Each yield that follows an evaluation ends an iteration."""

    generator: Callable[..., Generator[Any, None, None]]
    file: str

    def __call__(self, gate: Gate, rng: np.random.Generator, p: Parameters) -> Phases:
        code, f = code_of(self.generator), Objective(gate, rng)
        painter, line = Painter(f), code.co_firstlineno
        search = self._started(f, rng, p)
        for _ in gate.iterations():
            for idle in itertools.count(1):
                spent = gate.nfev
                try:
                    with np.errstate(all="ignore"):
                        yielded, line = next(search, (None, 0))
                    if not line:
                        return
                    shown = painter.checked(yielded)
                except PassingThrough as passing:
                    raise passing.error from passing.error.__cause__
                except (Exception, SystemExit) as error:
                    raise mistake_in(self.file, line, error, code) from error
                yield Phase(str(line), painter.scene, *shown)
                if gate.nfev > spent:
                    break
                if idle >= MOST_IDLE_STEPS:
                    fault = f"It has yielded {idle:,} times without calling f, so it was stopped."
                    raise Mistake(self.file, line, fault)

    def _started(
        self, f: Objective, rng: Any, p: Parameters
    ) -> Generator[tuple[Any, int], None, None]:
        """Each yield, with its line."""
        search: Any = self.generator(f, rng, **dict(p))
        for yielded in search:
            frame = getattr(search, "gi_frame", None)
            yield yielded, frame.f_lineno if frame else -1
        if not f.nfev:
            raise InputError("It ended without ever calling f.")
