import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import Bounds

import optviz
from optviz.core.gate import Gate
from optviz.core.text import num, nums, read_number, read_numbers
from tests.helpers import Recorder, sphere
from tools.serving import ROOT

BOX = [(-5, 5)] * 2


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


def test_numpy_and_scipy_values_are_accepted():
    result = optviz.minimize(
        sphere,
        Bounds([1, 1], [2, 2]),
        method="Nelder Mead",
        budget=np.int64(50),
        seed=np.uint32(1),
        options={"Alpha": np.float32(1.5), "max-iterations": 1e3},
    )
    assert result.nfev == 50
    assert (result.x >= 1).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "neldermeed"}, "Did you mean 'nelder-mead'"),
        ({"method": None}, "Unknown algorithm None"),
        ({"preset": "papr"}, "Did you mean 'paper'"),
        ({"options": {"inertai": 1}}, "Did you mean 'inertia'"),
        ({"options": {"c1": -1}}, "c1 must be a number from 0 to 10, not -1"),
        ({"options": {"c1": np.nan}}, "c1 must be a number"),
        ({"options": {"c1": True}}, "c1 must be a number"),
        ({"options": [1]}, "options must map"),
        ({"method": "de", "options": {"mutation": "worst"}}, "one of rand/1, best/1"),
        ({"method": "de", "options": {"mutation": "rand/2", "population": 5}}, "at least 6"),
        ({"budget": 0}, "budget must be a whole number, 1 or more"),
        ({"budget": 2.5}, "budget must be a whole number"),
        ({"budget": 1e99}, "budget must be a whole number"),
        ({"seed": -1}, "seed must be a whole number, 0 or more"),
        ({"x0": [0, 6]}, r"6 for coordinate x\[1\], outside -5 to 5"),
        ({"x0": [0, np.nan]}, r"coordinate x\[1\]"),
        ({"x0": [0]}, r"x\[1\] is missing"),
        ({"bounds": None}, "bounds needs a"),
        ({"bounds": [(0, 1)] * 1001}, "at most 1,000"),
        ({"problem_or_callable": 3}, "optviz.benchmark"),
        ({"problem_or_callable": lambda x: None}, "real numbers, not None"),
        ({"problem_or_callable": lambda x: 1j}, "real numbers"),
    ],
)
def test_refusals_name_the_cause(arguments, message):
    with pytest.raises(optviz.InputError, match=message):
        optviz.minimize(**{"problem_or_callable": sphere, "bounds": BOX, **arguments})


def test_only_a_watched_run_is_limited():
    with pytest.raises(optviz.InputError, match="at most 200,000 evaluations"):
        optviz.steps(sphere, BOX, budget=200_001)
    big = {"method": "pso", "options": {"population": 1001}, "budget": 1001}
    with pytest.raises(optviz.InputError, match="population of at most 1,000"):
        optviz.steps(sphere, BOX, **big)
    assert optviz.minimize(sphere, BOX, **big).nfev == 1001


@pytest.mark.parametrize(
    ("text", "value"),
    [("0,5", 0.5), (" −2 ", -2), ("1e3", 1000), ("0,125", 0.125), ("1,5e-2", 0.015)],
)
def test_numbers_are_read_as_typed(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["1,000", "1,000,000", "1.5,2"])
def test_an_ambiguous_comma_is_named(text):
    with pytest.raises(ValueError, match="comma"):
        read_number(text)


@pytest.mark.parametrize("text", ["1.5,-2", "(1.5, −2)", "1.5 -2", "1,5; -2", "[1.5 , -2]"])
def test_points_are_read_as_typed(text):
    assert read_numbers(text, "x0") == [1.5, -2]


def test_captions_show_enough_digits():
    assert [num(v) for v in (1234.5, -3.14159e-7, -0.0, 2e12, np.inf)] == [
        "1234",
        "−3.14e−7",
        "0",
        "2e12",
        "∞",
    ]
    assert nums(-5.16212, -5.16218) == ["−5.1621", "−5.1622"]


@pytest.mark.parametrize("bounds", [[(-1, 1), (-1, 1)], [(-3, 0), (-1, 2)], [(0, 1), (2, 3)]])
def test_the_gate_clips_as_numpy_does(bounds):
    gate = Gate(optviz.formula("x + y", bounds=bounds), 1, None)
    rng = np.random.default_rng(0)
    batches = [rng.normal(-0.5, size, (n, 2)) for size in (0.1, 1, 5) for n in (0, 1, 1, 1, 9)]
    for points in [*batches, np.array([[np.nan, 9], [-0.5, -0.5]]), np.transpose(bounds)]:
        assert np.array_equal(gate.clip(points), points.clip(*np.transpose(bounds)), equal_nan=True)


def test_a_benchmark_can_be_given_by_name():
    call = {"method": "de", "budget": 100, "seed": 1}
    assert (
        optviz.minimize("Booth", **call).fun
        == optviz.minimize(optviz.benchmark("booth"), **call).fun
    )
    result = optviz.minimize("sphere", [(1, 2)] * 3, **call)
    assert result.fun == pytest.approx(result.x @ result.x)
    assert (len(result.x), result.x.min() >= 1) == (3, True)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("x^2 + y^2", "optviz.formula"),
        ("path:maze", "optviz.path_problem"),
        ("classic", "optviz.suite"),
        ("rastrigen", "Did you mean 'rastrigin'"),
    ],
)
def test_other_text_is_pointed_to_what_reads_it(text, advice):
    for call in (lambda: optviz.minimize(text), lambda: optviz.compare("de", text)):
        with pytest.raises(optviz.InputError, match=advice):
            call()


def test_the_last_caption_says_where_and_in_the_users_terms():
    hill = optviz.formula("5 - (x - 1.234)^2 - (y + 2.5)^2", maximize=True)
    *_, last = optviz.steps(hill, method="nelder-mead", seed=1)
    assert f"is g = 5, at (1.234, −2.5), after {last.nfev} evaluations." in last.caption
