import json
import os
import struct
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
import pytest

from optviz.algorithms import ALGORITHMS
from optviz.core.gate import Gate, Stop
from optviz.core.marks import Shape
from optviz.core.problem import Problem, batch_function, read_bounds
from tools.serving import ROOT

EVERY_PRESET = [(name, preset.name) for name, a in ALGORITHMS.items() for preset in a.presets]


def sphere(x):
    return float(np.sum(np.square(x)))


class Recorder:
    """An objective that remembers every point that it is asked about."""

    def __init__(self, objective=sphere):
        self.objective = objective
        self.points = []
        self.values = []

    def __call__(self, x):
        self.points.append(np.array(x))
        self.values.append(self.objective(x))
        return self.values[-1]


class Script:
    """Stands in for a random generator, and hands out the given draws in order."""

    def __init__(self, *draws):
        self.draws = list(draws)

    def random(self, size):
        if np.size(size) == 3:  # several batches at once
            return np.array([self.random(size[1:]) for _ in range(size[0])])
        return np.broadcast_to(self.draws.pop(0), size).astype(float)

    standard_normal = random

    def integers(self, high, limits=None, size=None):
        if limits is not None:  # from 0, with a draw for each row of limits
            return np.array([self.integers(row, size=len(row)) for row in limits])
        draw = np.broadcast_to(self.draws.pop(0), size).copy()
        assert (draw < high).all()
        return draw


def evaluated(method, script, bounds, budget, objective=sphere, x0=None, **options):
    """The points that an algorithm evaluates, given its random draws."""
    recorder = Recorder(objective)
    problem = Problem(batch_function(recorder, vectorized=False), read_bounds(bounds))
    gate = Gate(
        problem, budget, np.random.default_rng(0), None if x0 is None else np.array(x0, float)
    )
    algorithm = ALGORITHMS[method]
    with suppress(Stop):
        for phase in algorithm.search(gate, script, algorithm.parameters.read(options)):
            phase.develop()
    return np.array(recorder.points)


def shapes(step, label):
    """The vertices of a step's marks in one role, as (items, vertices, dim)."""
    return np.concatenate(
        [m.x for m in step.marks if isinstance(m, Shape) and m.role.label == label]
    )


def unpack(response):
    (length,) = struct.unpack_from("<I", response.data)
    return json.loads(response.data[4 : 4 + length]), response.data[4 + length :]


def authors_data(name):
    folder = Path(os.environ.get("OPTVIZ_TEST_DATA", ROOT.parent / "shared/data"), name)
    if not folder.is_dir():
        pytest.skip(f"{name} may not be shipped; OPTVIZ_TEST_DATA names the folder that holds it")
    return folder


def ask(client, query, action="watch", viewer="ann", **more):
    return client.post(f"/api/study?{query}", json={"action": action, "viewer": viewer, **more})


def finished(client, query):
    deadline = time.monotonic() + 60
    while (answer := ask(client, query).json)["state"] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert answer["state"] == "complete"
    return answer


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != "study.lock"}
