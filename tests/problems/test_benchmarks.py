from math import cos, e, exp, pi, sin, sqrt

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

import optviz
from optviz.problems import BENCHMARKS

# A point away from each optimum, where a wrong formula would hide, and its value worked out.
AWAY = {
    "powell": ((0, 1), 1.13526),
    "b2": ((1, 0.25), 1 + 0.125 + 0.3 + 0.4 + 0.7),
    "beale": ((1, 2), 2.5**2 + 5.25**2 + 9.625**2),
    "booth": ((2, -1), 49 + 4),
    "foxholes": ((16, -32), 3.968250),  # the fourth hole: the other 24 add 1.7e-7 to 1/f
    "six-hump-camel": ((2, 0.5), 16 - 33.6 + 64 / 3 + 1 - 1 + 0.25),
    "branin": ((0, 0), 36 + 20 - 10 / (8 * pi)),
    "goldstein-price": ((1.8, 0.2), 84),  # a published local minimum
    "damavandi": ((2.5, 2), (1 - (2 / pi) ** 5) * (2 + 20.25 + 50)),
    "langermann": (
        (3, 4),
        exp(-1 / pi) - 2 * exp(-8 / pi) - 5 * exp(-10 / pi) - 2 * exp(-4 / pi) + 3 * exp(-41 / pi),
    ),
    "schwefel": ((-4, 9, 0), 3 * 418.9828872724337 + 4 * sin(2) - 9 * sin(3)),
    "levy5": ((0, 0), sum(i * cos(i) for i in range(1, 6)) ** 2 + 1.42513**2 + 0.80032**2),
    "xin-she-yang": (
        (1, 0.5),
        exp(-(1 + 0.5**6) / 15**6) - 2 * exp(-1.25) * (cos(1) * cos(0.5)) ** 2,
    ),
    "egg-holder": ((10, -27), -10 * sin(sqrt(10)) - 20 * sin(5)),
    "sphere": ((1, -2, 3), 14),
    "schwefel-2-22": ((1, -2, 4), 7 + 8),
    "schwefel-1-2": ((1, -2, 4), 1 + 1 + 9),
    "schwefel-2-21": ((1, -5, 4), 5),
    "rosenbrock": ((-1.2, 1, 3), scipy.optimize.rosen([-1.2, 1, 3])),
    "step": ((0.49, 0.5, -1.6), 0 + 1 + 4),
    "quartic": ((1, -1, 0.5), 1 + 2 + 3 / 16),
    "schwefel-2-26": ((-4, 9), 4 * sin(2) - 9 * sin(3)),
    "rastrigin": ((0.5, 2, 0.25), 20.25 + 4 + 10.0625),
    "ackley": ((2, 2), 6.593599),
    "griewank": ((pi, 0, 2), (pi**2 + 4) / 4000 + cos(2 / sqrt(3)) + 1),
    "penalized-1": ((1, -13), pi / 2 * (10 + 0.25 + 9) + 100 * 3**4),
    "penalized-2": ((0.5, 6.25), 0.1 * (1 + 0.25 * 1.5 + 5.25**2 * 2) + 100 * 1.25**4),
    # Moré, Garbow and Hillstrom's standard starts.
    "helical-valley": ((-1, 0, 0), 2500),
    "wood": ((-3, -1, -3, -1), 19192),
    "extended-rosenbrock": ((-1.2, 1) * 5, 121),
    "extended-powell": ((3, -1, 0, 1) * 2, 430),
    "trigonometric": ((0.1,) * 10, 7.075759e-3),
    "variably-dimensioned": ([1 - j / 10 for j in range(1, 11)], 2.198551e6),
    "penalty-1": (range(1, 9), 140e-5 + 203.75**2),
    "penalty-2": ((0.5,) * 8, 64.09011),
    "box-3d": (
        (0, 10, 20),
        sum((1 - exp(-i) - 20 * (exp(-i / 10) - exp(-i))) ** 2 for i in (1, 2, 3)),
    ),
    "kowalik": ((0.25, 0.39, 0.415, 0.39), 5.3159e-3),
    # Local minima.
    "hartmann-3": ((0.109337, 0.860524, 0.564123), -3.089764),
    "hartmann-6": ((0.404653, 0.882445, 0.846102, 0.57399, 0.138927, 0.038496), -3.203162),
    "hartmann-3-misprinted": (
        (0.689, 0.117, 0.2673),  # the misprinted centre
        -1
        - 1.2 * exp(-0.1 * 0.2191**2 - 10 * 0.3217**2 - 35 * 0.4797**2)
        - 3 * exp(-3 * 0.5799**2 - 10 * 0.7562**2 - 30 * 0.2874**2),
    ),
    "hartmann-6-misprinted": ((0.40465, 0.88244, 0.8461, 0.574, 0.13893, 0.0385), -3.203212),
    "shekel-5": ((7.99958, 7.99964) * 2, -5.100772),
    "shekel-7": ((7.99951, 7.99962, 7.9995, 7.99961), -5.128823),
    "shekel-10": ((7.99948, 7.99945, 7.99946, 7.99944), -5.175647),
}
PUBLISHED_MINIMA = {
    "egg-holder": -959.6406627,
    "levy5": -176.1375780,
    "langermann": -5.162126160,
    "xin-she-yang": -1,
    "foxholes": 0.99800383779,
    "six-hump-camel": -1.03162845349,
    "branin": 0.3978873577,
    "goldstein-price": 3,
    "schwefel-2-26": -837.9657745,
    "penalty-1": 5.42152e-5,
    "penalty-2": 1.23335e-4,
    "kowalik": 3.07486e-4,
    "hartmann-3": -3.86278215,
    "hartmann-6": -3.32236801,
    "hartmann-3-misprinted": -3.8627775125376,
    "hartmann-6-misprinted": -3.33539215295525,
    "shekel-5": -10.15319967905823,
    "shekel-7": -10.40294056681867,
    "shekel-10": -10.53640981669205,
}


@pytest.fixture(params=BENCHMARKS)
def name(request):
    return request.param


# tests/problems/test_compositions.py has the others.
@pytest.mark.parametrize("name", [name for name in BENCHMARKS if name[:2] not in ("cf", "ce")])
def test_the_value_away_from_the_optimum(name):
    point, expected = AWAY[name]
    problem = optviz.benchmark(name, dim=len(point))
    assert_allclose(problem.function(np.array([point], dtype=float)), expected, rtol=2e-6)


def test_more_values_where_a_term_vanished_above():
    assert_allclose(
        optviz.benchmark("powell")([1e-3, 2]), 19**2 + (exp(-1e-3) + exp(-2) - 1.0001) ** 2
    )
    assert_allclose(optviz.benchmark("ackley")([0.5, 0]), 20 + e - 20 * exp(-0.2 * sqrt(0.125)) - 1)
    assert_allclose(optviz.benchmark("damavandi")([[7, 7], [2, 5], [5, 2]]), [2, 35, 56])


@pytest.mark.parametrize("shift", [0, 0.2, 1])
def test_the_optimum_is_in_the_box_and_is_the_lowest_point_there(name, shift):
    problem = optviz.benchmark(name, shift=shift)
    lower, upper = problem.bounds.T
    assert_allclose(
        problem.f_min,
        PUBLISHED_MINIMA.get(name, 0),
        rtol=1e-9,
        atol=5e-10 * (name in PUBLISHED_MINIMA),
    )
    assert_allclose(
        problem.function(problem.x_min), problem.f_min, rtol=1e-14, atol=1e-12 * problem.cost
    )
    assert ((lower <= problem.x_min) & (problem.x_min <= upper)).all()

    grid = np.random.default_rng(0).uniform(lower, upper, (60_000 // problem.cost, problem.dim))
    for start in grid[problem.function(grid).argsort()[:60:20]]:
        polished = scipy.optimize.minimize(
            lambda x: problem.function(x[np.newaxis])[0],
            start,
            method="Nelder-Mead",
            bounds=problem.bounds,
        )
        assert polished.fun >= problem.f_min - 1e-9


def test_a_shift_moves_the_optimum_by_at_most_its_share(name):
    plain, shifted = optviz.benchmark(name), optviz.benchmark(name, shift=0.1)
    share = np.abs(shifted.x_min - plain.x_min) / np.ptp(plain.bounds, axis=1)
    assert ((share > 0.04) & (share <= 0.1)).all()
    assert np.array_equal(shifted.bounds, plain.bounds)


def test_a_shift_is_the_same_for_ever():
    # Links depend on it: +0.2 × 200 × (0.5 + 0.618…/2), and −0.2 × 200 × (0.5 + 0.236…/2).
    assert_allclose(optviz.benchmark("sphere", shift=0.2).x_min, [[32.36068, -24.72136]])


@pytest.mark.parametrize("shift", [0, 0.2])
def test_nan_in_gives_nan_out(name, shift):
    problem = optviz.benchmark(name, shift=shift)
    assert np.isnan(problem(np.where(np.eye(problem.dim), np.nan, 0))).all()


def test_a_batch_gives_exactly_the_values_of_its_points(name):
    problem = optviz.benchmark(
        name, dim=max(d for d in BENCHMARKS[name].dims if d <= 30), shift=0.1
    )
    batch = np.random.default_rng(0).uniform(*problem.bounds.T, (33, problem.dim))
    assert problem.function(batch).tolist() == [problem.function(x[np.newaxis])[0] for x in batch]
    assert_allclose(problem.function(problem.x_min), problem.f_min, atol=1e-9)
    assert isinstance(problem(batch[0]), float)
    assert problem(batch).shape == (33,)


def test_a_zero_cancels_a_product_that_has_overflowed():
    assert optviz.benchmark("schwefel-2-22", dim=400)([10] * 399 + [0]) == 3990


def test_noise_is_uniform():
    values = optviz.benchmark("quartic")(np.zeros((2000, 2)))
    assert 0 <= values.min() < 0.05 < 0.95 < values.max() < 1


@pytest.mark.parametrize("typed", ["Six Hump Camel", "six_hump_camel", " SIXHUMPCAMEL ", "f16"])
def test_names_are_forgiving(typed):
    assert optviz.benchmark(typed).name == "six-hump-camel"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"name": "rastrigen"}, "Did you mean 'rastrigin'"),
        ({"name": "booth", "dim": 3}, "booth exists in 2 dimensions, not 3"),
        ({"name": "rosenbrock", "dim": 1}, "2 to 1,000 dimensions"),
        ({"name": "cf4", "dim": 3}, "2, 10, 30 or 50 dimensions"),
        ({"name": "extended-powell", "dim": 6}, "4, 8, … 1,000 dimensions"),
        ({"name": "sphere", "box": (1, 2)}, "must hold the optimum"),
        ({"name": "sphere", "box": (1, -1)}, "the lower first"),
        ({"name": "schwefel", "box": (-600, 600)}, "falls lower outside"),
        ({"name": "sphere", "dim": 1001}, "from 1 to 1,000"),
        ({"name": "sphere", "dim": 2.5}, "whole number"),
        ({"name": "sphere", "shift": -0.1}, "shift must be a number from 0 to 1"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(optviz.InputError, match=message):
        optviz.benchmark(**arguments)


@pytest.mark.parametrize("x", [[1, 2, 3], 1.0, [[[1, 2]]], "12", [[1, 2], [3]]])
def test_a_point_of_the_wrong_shape_is_refused(x):
    with pytest.raises(optviz.InputError, match=r"shape \(2,\)"):
        optviz.benchmark("sphere")(x)


def test_suites_have_the_papers_dimensions_and_boxes():
    def dims(name):
        return [problem.dim for problem in optviz.suite(name)]

    assert dims("classic") == dims("ao-chi") == [30] * 13 + [2, 4, 2, 2, 2, 3, 6, 4, 4, 4]
    assert dims("classic-100d") == dims("ao-chi-100d") == [100] * 13
    assert dims("fan-zahara") == [2] * 4 + [3] * 3 + [4] * 4 + [8] * 4 + [10] * 3 + [30, 50]
    assert dims("moa") == [2] * 6 + [10] * 6 + [30] * 11
    assert all((problem.bounds == [-50, 50]).all() for problem in optviz.suite("fan-zahara"))
    assert [optviz.suite(name)[0].bounds.max() for name in ("classic", "ao-chi")] == [100, 5.12]


def test_a_study_takes_a_suite_with_its_boxes_and_no_walls(cli, tmp_path):
    more = "--unbounded --runs 1 --budget 60 --jobs 1"
    assert cli(f"compare pso --suite fan-zahara {more} --out {tmp_path}")[0] == 0
    alone = [
        optviz.minimize(problem, method="pso", budget=60, seed=1, bounded=False).fun
        for problem in optviz.suite("fan-zahara")
    ]
    assert [run["best"] for run in optviz.open_study(tmp_path).runs] == alone
