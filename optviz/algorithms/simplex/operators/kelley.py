"""Kelley's Nelder–Mead, which notices when it stagnates: the final stage of DSSA."""

import math

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats
from optviz.core.gate import Gate
from optviz.core.scenes import Phases
from ..scenes.dssa import oriented
from .move import Rule, simplex_at, simplex_move

SUFFICIENT, STAGNATIONS = 1e-4, 3  # Kelley's α, and how many failures of his test end a search


def refine(gate: Gate, simplex: Population, tolerance: float) -> Phases:
    """Nelder–Mead with Kelley's test: the mean value must fall in keeping with the slope."""
    n, rule = gate.dim, Rule(keep_volume=True)
    effort = n if n < 10 else 10 * n
    last_evaluation, alpha, failures = gate.nfev + 200 * effort, None, 0
    for _ in gate.iterations(100 * effort):
        if spread(simplex.f) <= tolerance or gate.nfev > last_evaluation:
            return
        sides, total = simplex.x[1:] - simplex.x[0], sum(simplex.f.tolist())
        try:
            gradient = simplex_gradient(sides, simplex.f)
        except np.linalg.LinAlgError:
            return  # the simplex has collapsed
        slope = math.hypot(*gradient.tolist())
        if alpha is None and slope:
            alpha = SUFFICIENT * float(np.linalg.norm(sides, axis=1).max()) / slope

        yield from simplex_move(gate, simplex, rule)
        simplex.sort()

        fall = (total - sum(simplex.f.tolist())) / (n + 1)
        if alpha and fall < alpha * slope * slope / n:
            failures += 1
            if failures == STAGNATIONS:
                return
            # The oriented restart: a small right-angled simplex that faces downhill.
            edges = np.where(gradient < 0, 0.5, -0.5) * np.linalg.norm(sides, axis=1).min()
            before, simplex.x[:] = simplex.x.copy(), simplex_at(gate, simplex.x[0], edges)
            simplex.f[1:] = gate(simplex.x[1:])
            simplex.sort()
            yield oriented(simplex, before, fall)


def simplex_gradient(sides: Floats, f: Floats) -> Floats:
    """The gradient of the plane through the vertices; zero if a value is infinite."""
    if not math.isfinite(spread(f)):
        return np.zeros(len(sides))
    return np.linalg.solve(sides, f[1:] - f[0])


def spread(sorted_f: Floats) -> float:
    return sorted_f.item(-1) - sorted_f.item(0) if len(sorted_f) else 0.0
