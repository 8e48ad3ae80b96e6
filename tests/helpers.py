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
from optviz.core.marks import Shape
from tools.serving import ROOT

BOX = [(-5, 5)] * 2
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


def ask(client, query, action="watch", viewer="ann", route="study", **more):
    return client.post(f"/api/{route}?{query}", json={"action": action, "viewer": viewer, **more})


def finished(client, query, **more):
    deadline = time.monotonic() + 60
    while (answer := ask(client, query, **more).json)["state"] == "running":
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
