import subprocess
import sys

import pytest

import optviz
from tests.helpers import BOX, Recorder, sphere
from tools.serving import ROOT


def test_importing_optviz_loads_no_heavy_library():
    code = "import optviz, sys; print({'dash', 'plotly', 'scipy', 'flask'} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip()
        == "set()"
    )


def test_steps_are_lazy_but_their_arguments_are_checked_at_once():
    objective = Recorder()
    steps = optviz.steps(objective, BOX, method="pso")
    assert not objective.points
    assert next(steps).nfev == len(objective.points) == 20
    with pytest.raises(optviz.InputError):
        optviz.steps(objective, BOX, method="psoo")


def test_a_run_without_a_seed_can_be_repeated():
    first = optviz.minimize(sphere, BOX, budget=100)
    assert optviz.minimize(sphere, BOX, budget=100, seed=first.seed).fun == first.fun
    assert optviz.minimize(sphere, BOX, budget=100).fun != first.fun
