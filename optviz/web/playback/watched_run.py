"""A watched run, served in pieces: a description, chunks of steps, and an outline of the whole."""

import itertools
import threading
from collections.abc import Callable, Iterator
from typing import Any
from urllib.parse import urlencode

import numpy as np

from optviz.core.problem import Problem, error_floor
from optviz.core.results import Step
from optviz.core.runner import Run, Setup
from optviz.figures.axes import convergence_layout, landscape_layout
from optviz.figures.plane import Plane
from optviz.problems import BENCHMARKS, OWN_FUNCTIONS
from optviz.problems.own import OwnProblem
from optviz.problems.paths import PathProblem
from optviz.web.links.problem_link import PROBLEM_KEYS
from optviz.web.links.query import pairs
from optviz.web.playback.wire import Sample, curve_sample

_CURVE_RESOLUTION = 300
_RACE_STEPS = 200
_STRIDES = [digit * 10**power for power in range(5) for digit in (1, 2, 5)]


def describe(setup: Setup, plane: Plane, query: str) -> dict[str, Any]:
    """What the player needs to know before the first step."""
    problem = setup.problem
    floor = error_floor(problem.f_min or 0.0)
    stride = usual_stride(setup.budget)
    strides = [each for each in _STRIDES if stride / 20 <= each <= stride * 10]
    return {
        "query": query,
        "chunk": chunk_length(setup),
        "budget": setup.budget,
        "strides": {"usual": stride, "offered": strides},
        "title": f"{setup.algorithm.title} on {title_of(problem)}",
        "subject": title_of(problem),
        "pseudocode": list(setup.algorithm.pseudocode.items()),
        "isSource": setup.algorithm.source is not None,
        "box": plane.box.ravel().tolist(),
        "offPlane": _off_plane(setup),
        "axes": plane.axes,
        "axisLabels": plane.labels,
        "bounded": setup.bounded,
        "start": None
        if setup.x0 is None or isinstance(problem, PathProblem)
        else plane.flat(setup.x0).tolist(),
        "optima": [] if problem.x_min is None else plane.flat(problem.x_min).tolist(),
        "fMin": problem.f_min,
        "floor": floor,
        "sign": -1 if problem.maximize else 1,
        "map": _map(problem) if isinstance(problem, PathProblem) else None,
        "ground": _ground(problem, query),
        "landscapeLayout": landscape_layout(),
        "curveLayout": convergence_layout(None if problem.f_min is None else floor),
    }


def title_of(problem: Problem) -> str:
    entry = BENCHMARKS.get(problem.name) or OWN_FUNCTIONS.get(problem.name)
    return entry.title if entry else problem.name


def _map(problem: PathProblem) -> dict[str, Any]:
    grid = problem.map
    return {
        "width": grid.width,
        "height": grid.height,
        "start": problem.start,
        "goal": problem.goal,
    }


def _ground(problem: Problem, query: str) -> str:
    """The part of a run's link that determines what lies under the marks."""
    keys = {*PROBLEM_KEYS, "across", "up", "bounded"} - {"points"}
    source = {"source": problem.entry.source} if isinstance(problem, OwnProblem) else {}
    return urlencode({key: value for key, value in pairs(query).items() if key in keys} | source)


def _off_plane(setup: Setup) -> list[float]:
    """The coordinates that a click leaves open. The slice's own would give the optimum away."""
    if setup.x0 is not None:
        return setup.x0.tolist()
    lower, upper = setup.problem.bounds.T
    shares = np.random.default_rng(setup.seed).integers(1, 100, setup.problem.dim) / 100
    return [float(f"{x:.12g}") for x in lower + shares * (upper - lower)]


def chunk_length(setup: Setup) -> int:
    """Short, as most runs are changed within seconds; and shorter for more members."""
    return max(8, min(24, 4000 // (setup.population * (1 + setup.problem.dim // 20))))


def usual_stride(budget: int) -> int:
    """The evaluations of one step of a race."""
    return next((each for each in _STRIDES if each * _RACE_STEPS >= budget), _STRIDES[-1])


def outline(setup: Setup, abandoned: Callable[[], bool]) -> dict[str, Any] | None:
    """The number of steps and the whole convergence curve, from a run that is barely watched."""
    run, samples, due, index = Run(setup, forgiving=True), [], 0, -1
    for index, phase in enumerate(run.phases()):
        if run.gate.nfev >= due:
            if abandoned():
                return None
            samples.append(curve_sample(run.develop(index, phase), setup.problem))
            due = _next_due(run.gate.nfev)
    return {"steps": index + 2, "nfev": run.gate.nfev, "samples": samples, "mistake": run.mistake}


def thinned_curve(samples: list[Sample]) -> list[Sample]:
    """Of every step's sample, those that an outline has."""
    kept = samples[:1]
    for sample in samples[1:-1]:
        if sample[0] >= _next_due(kept[-1][0]):
            kept.append(sample)
    return kept


def _next_due(nfev: int) -> int:
    return nfev + 1 + nfev // _CURVE_RESOLUTION


class PausedRuns:
    """Runs left where their last chunk ended, so that the next chunk need not replay them.

    This only saves time. It belongs to no viewer, and a miss gives the very same steps.
    """

    def __init__(self, most: int = 64) -> None:
        self._most = most
        self._runs: dict[tuple[str, int], Iterator[Step]] = {}
        self._lock = threading.Lock()

    def chunk(self, key: str, start: int, length: int, afresh: Iterator[Step]) -> list[Step]:
        """`afresh` lazily gives the steps from `start` on, and is used only after a miss."""
        with self._lock:
            paused = self._runs.pop((key, start), None)
        steps = paused or afresh
        chunk = list(itertools.islice(steps, length))
        if chunk and chunk[-1].result is None:
            with self._lock:
                self._runs[key, start + len(chunk)] = steps
                if len(self._runs) > self._most:
                    del self._runs[next(iter(self._runs))]
        return chunk
