import numpy as np
import pytest

import optviz
from optviz.core.gate import Gate
from tests.helpers import BOX, sphere


def test_the_history_holds_each_new_best_at_its_own_evaluation():
    values = iter([np.nan, 5, 7, 3, np.nan, 3, 1, 2])
    result = optviz.minimize(lambda x: next(values), BOX, method="pso", budget=8)
    assert result.history.tolist() == [[2, 5], [4, 3], [7, 1]]


@pytest.mark.parametrize(
    ("arguments", "reason", "nit", "nfev"),
    [
        ({"budget": 100}, "budget", 4, 100),
        ({"budget": 110}, "budget", 4, 110),
        ({"options": {"max_iterations": 3}}, "iterations", 3, 80),
    ],
)
def test_every_run_ends_with_a_named_reason(arguments, reason, nit, nfev):
    result = optviz.minimize(sphere, BOX, method="pso", **arguments)
    assert (result.reason, result.nit, result.nfev, result.success) == (reason, nit, nfev, True)


def test_the_median_is_the_populations():
    step = next(optviz.steps(sphere, BOX, method="de", seed=0))
    assert step.median == pytest.approx(np.median([sphere(x) for x in step.population]))


@pytest.mark.parametrize("bounds", [[(-1, 1), (-1, 1)], [(-3, 0), (-1, 2)], [(0, 1), (2, 3)]])
def test_the_gate_clips_as_numpy_does(bounds):
    gate = Gate(optviz.formula("x + y", bounds=bounds), 1, None)
    rng = np.random.default_rng(0)
    batches = [rng.normal(-0.5, size, (n, 2)) for size in (0.1, 1, 5) for n in (0, 1, 1, 1, 9)]
    for points in [*batches, np.array([[np.nan, 9], [-0.5, -0.5]]), np.transpose(bounds)]:
        assert np.array_equal(gate.clip(points), points.clip(*np.transpose(bounds)), equal_nan=True)


def test_the_last_caption_says_where_and_in_the_users_terms():
    hill = optviz.formula("5 - (x - 1.234)^2 - (y + 2.5)^2", maximize=True)
    *_, last = optviz.steps(hill, method="nelder-mead", seed=1)
    assert f"is g = 5, at (1.234, −2.5), after {last.nfev} evaluations." in last.caption
