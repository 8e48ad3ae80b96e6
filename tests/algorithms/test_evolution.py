"""GA, EP and CMA-ES: steps worked by hand, and their own pitfalls."""

import math
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import optviz
from optviz.algorithms.evolution import ga
from optviz.figures.plane import Plane
from tests.algorithms.scripted import LINE, SQUARE, Draws, Script, at, evaluated
from tests.helpers import Recorder, shapes, sphere


@pytest.mark.parametrize(
    ("fitness", "crossover", "expected"),
    [
        # The wheel is 9 : 6 : 2 : 0. The third is copied; both pairs are the first and second.
        ("value", "uniform", [(2, 5), (1, 2), (0, 0)]),
        # The wheel is 4 : 3 : 2 : 1. The fourth is copied; the pairs are 2 and 3, and 1 and 2.
        # A gene lies 2u − 0.5 of the way from the mother's to the father's.
        ("rank", "blend", [(3, 5), (0.3 * 2, 2), (1 - 1.3, -0.5 * 2)]),
    ],
)
def test_ga(fitness, crossover, expected):
    script = Script(
        at((1, 0), (0, 2), (2, 2), (3, 1)),  # f = 1, 4, 8 and 10
        [0.95, 0.45, 0.1, 0.8, 0.6],  # the spins: a copy, two mothers, two fathers
        [[0.4, 0.75], [0.9, 0]],  # crossover
        [[0.5, 0.001], [0.5, 0.5], [0.5, 0.5]], 0.75,  # the copy's second gene mutates, to 5
    )  # fmt: skip
    options = {"crossover_share": 0.5, "fitness": fitness, "crossover": crossover}
    points = evaluated("ga", script, SQUARE, 8, population=4, **options)
    assert_allclose(points[4:], [(1, 0), *expected], atol=1e-12)


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        ([-3, np.inf, 1, -1], [1, 0, 0, 0.5]),
        ([7, 7, np.inf], [1, 1, 0]),
        ([np.inf, np.inf], [1, 1]),
        ([-1.5e308, 1.5e308], [1, 0]),
    ],
)
def test_the_roulette_takes_any_values(f, expected):
    assert_allclose(ga.fitness_of(np.array(f, dtype=float), "value"), expected)


EP = {"population": 2, "opponents": 2, "step": 2, "step_unit": "absolute"}


@pytest.mark.parametrize("mutation", ["gaussian", "cauchy"])
def test_ep(mutation):
    def step(draw):
        return ("cauchy", draw) if mutation == "cauchy" else draw

    script = Draws(
        at((4, 0), (0, 5)),
        step([[-1, 0.5], [0, 1]]),
        [[1], [0]], [[0, -2], [0, 0]],  # N(0, 1) and Nⱼ(0, 1)
        [[2, 1], [3, 3], [0, 1], [0, 2]],  # opponents
        step(1), 0, 0, 0,
    )  # fmt: skip
    points = evaluated("ep", script, SQUARE, 6, mutation=mutation, **EP)
    assert_allclose(points[2:4], [(2, 1), (0, 7)])  # made with the parent's η = 2
    # f = 16, 25, 5 and 49 win 1, 2, 2 and 0 bouts, so luck keeps 25 rather than 16.
    # In two dimensions τ′ = 1/2 and τ = 2^(−3/4).
    eta = 2 * math.exp(0.5), 2 * math.exp(0.5 - 2 * 2**-0.75)
    assert_allclose(points[4:], [(2 + eta[0], 1 + eta[1]), (0 + 2, 5 + 2)])


def test_ep_keeps_step_sizes_above_the_floor():
    script = Draws(at(4, 5), -1, -50, 0, 0, 1, 0, 0, 0)
    points = evaluated("ep", script, LINE, 6, least_step=0.25, **EP)
    assert_allclose(points[2:, 0], [2, 3, 2.25, 3.25])


def test_cma_es_is_the_library_with_restarts():
    from cmaes import CMA

    problem = optviz.benchmark("rastrigin", dim=3, shift=0.2)
    lower, upper = problem.bounds.T
    span, rng, expected, size = upper - lower, np.random.default_rng(4), [], 7
    while len(expected) < 2500:
        start = lower + span * rng.random(3)
        walls = np.array([(lower - start) / span, (upper - start) / span]).T
        seed = int(rng.integers(2**32))
        strategy = CMA(np.zeros(3), 0.5, walls, 10, seed=seed, population_size=size)
        while not strategy.should_stop():
            asked = [strategy.ask() for _ in range(size)]
            x = np.clip(start + span * asked, lower, upper)
            strategy.tell(list(zip(asked, map(problem, x), strict=True)))
            expected.extend(x)
        size *= 2
    assert size > 14, "there was no restart"

    objective = Recorder(problem)
    optviz.minimize(objective, problem.bounds, method="cma-es", preset="paper", budget=2500, seed=4)
    assert np.array_equal(objective.points[1:], expected[:2499])  # after the start point itself


def test_cma_es_moves_its_mean_to_the_weighted_better_half():
    options = {"population": 4}
    steps = optviz.steps(sphere, SQUARE, method="cma-es", options=options, x0=[3, 4], seed=0)
    started, sampled, _, adapted = (next(steps) for _ in range(4))
    # σ = 0.15 of a range of 20, drawn at twice that.
    ellipse = Plane(optviz.benchmark("sphere")).vertices(started.marks[0])
    assert_allclose(ellipse[0], [(3, 4), (9, 4), (3, 10)])
    first, second = sorted(sampled.population, key=sphere)[:2]
    w1, w2 = math.log(2.5), math.log(2.5 / 2)  # ln((λ + 1)/2) − ln i
    assert_allclose(shapes(adapted, "mean")[0, 0], (w1 * first + w2 * second) / (w1 + w2))


def test_cma_es_refuses_a_population_that_would_not_fit_in_memory():
    with pytest.raises(optviz.InputError, match="population must be at most 50 in 1,000"):
        optviz.minimize(sphere, LINE * 1000, method="cma-es", options={"population": 51})


def test_cma_es_restarts_quietly_when_a_corner_flattens_its_ellipse():
    options = {"population": 200, "redraws": 0}
    steps = optviz.steps(sum, [(-5, 5)] * 2, method="cma-es", options=options, budget=2000, seed=1)
    assert "restart" in {step.line for step in steps}


def test_the_library_is_not_loaded_until_it_runs():
    code = "import optviz, sys; sys.exit('cmaes' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
