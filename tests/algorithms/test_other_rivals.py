"""EP, DSSA, JADE, CMA-ES and random search: steps worked out from their equations.

The random draws are scripted, and the objective is Σx² unless another is named.
"""

import math
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import optviz
from optviz.algorithms.differential import jade
from optviz.algorithms.differential.operators import breeding
from optviz.algorithms.evolution import cma_es
from optviz.algorithms.evolution.scenes.cma_es import ELLIPSE
from optviz.algorithms.population import Population
from optviz.algorithms.simplex import dssa
from optviz.core import marks
from optviz.core.gate import Gate
from optviz.core.problem import Problem, batch_function, read_bounds
from optviz.figures.plane import Plane
from tests.helpers import Recorder, Script, evaluated, shapes, sphere

SQUARE = [(-10, 10)] * 2
LINE = [(-10, 10)]


class Draws(Script):
    def standard_cauchy(self, size):
        kind, draw = self.draws.pop(0)  # tagged, so that it cannot be drawn as a Gaussian
        assert kind == "cauchy"
        return np.broadcast_to(draw, size).astype(float)

    def permutation(self, rows):
        return rows


def at(*points):
    """The uniform draws that land on these points of the box ±10."""
    return (np.array(points, dtype=float).reshape(len(points), -1) + 10) / 20


def test_random_search():
    script = Script([[0, 0.5], [0.25, 1]], [[0.75, 0.1], [0.5, 0.5]])
    points = evaluated("random-search", script, [(0, 4), (-10, 10)], 4, population=2)
    assert_allclose(points, [(0, 0), (1, 10), (3, -8), (2, 0)])


def test_random_search_does_not_depend_on_its_batches():
    one, other = (
        optviz.minimize(sphere, SQUARE, method="random-search", options={"population": n}, seed=0)
        for n in (1, 77)
    )
    assert np.array_equal(one.history, other.history)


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


def test_jade():
    script = Draws(
        at(1, 2, 4, 8),
        [1, 0, -1, 9], ("cauchy", [0, -6, 20, -2.5]), ("cauchy", 3),  # F = 0.5, 0.8, 1 and 0.25
        [1, 0, 0, 0], [2, 2, 0, 0], [0, 1, 1, 0],  # the elite, r₁ and r₂, among those left
        0, 0,  # crossover
        0, ("cauchy", 0), 0, 0, 2, 0, 0,  # F = μF, and every r₂ is in the archive
    )  # fmt: skip
    points = evaluated("jade", script, LINE, 12, population=4, elite=0.5, adaptation=0.5).ravel()
    # (r₁, r₂) are at (8, 2), (8, 4), (1, 8) and (1, 2).
    trials = [1 + 0.5 * (1 + 6), 2 + 0.8 * (-1 + 4), 4 + 1 * (-3 - 7), 8 + 0.25 * (-7 - 1)]
    assert_allclose(points[4:8], trials)
    # Only the last wins, 6 against 8, so the archive holds 8 and μF = (0.5 + 0.25)/2.
    x = np.array([1, 2, 4, 6])
    assert_allclose(points[8:], x + 0.375 * (1 - x + [2, 1, 1, 1] - 8))


def test_jade_goes_halfway_to_a_wall_that_it_passes():
    script = Draws(at(-9, 0, 9, 8), 0, ("cauchy", 9), 0, 0, 0, 0, 0)
    points = evaluated("jade", script, LINE, 6, population=4, elite=0)
    assert_allclose(points[5], (-10 + 0) / 2)  # in place of 0 + 0 + (−9 − 9)


def test_jade_learns_f_by_the_lehmer_mean_and_cr_by_the_plain_one():
    learnt = jade.learn(0.5, 0.5, np.array([0.2, 0.8]), np.array([0.6, 1]), 0.1)
    assert_allclose(learnt, [0.45 + 0.1 * 0.68 / 1, 0.45 + 0.1 * 0.8])


@pytest.mark.parametrize(("archive", "most"), [(True, 20), (False, 0)])
def test_jades_archive_is_no_larger_than_its_population(archive, most):
    options = {"archive": archive}
    steps = optviz.steps(sphere, SQUARE, method="jade", options=options, budget=300, seed=0)
    assert max(len(shapes(step, "archive")) for step in steps if step.line == "adapt") == most


def test_only_the_last_donor_can_come_from_the_archive():
    rng = np.random.default_rng(0)
    draws = [breeding.distinct_others(rng, 4, 2, archived=2)[:, 1] for _ in range(400)]
    allowed = {(a, b) for a in (0, 2, 3) for b in (0, 2, 3, 4, 5) if a != b}
    assert set(map(tuple, draws)) == allowed


def test_dssa():
    # The vertices (1, 2), (3, 2) and (1, 4) have f = 5, 13 and 17, so T = 12/ln(1/0.9), and a rise
    # of r is accepted with chance 0.9^(r/12); after one cooling, with 0.9^(r/6).
    script = Script(
        0,  # a start that x0 replaces
        0.5, 0.9654,  # ρ = 1 gives (3, 0), a rise of 4 with chance 0.96549: accepted
        0.5, 0.99,  # (3, 2) goes to (1, 0), which is downhill
        0.5, 0.9322,  # cooler now: (3, 0) goes to (−1, 2), a rise of 4 with chance 0.93217: refused
        [[0], [1]], 0,  # so the two worst go through (1, 0), with ρ = 0.9 and 1.1
    )  # fmt: skip
    points = evaluated("dssa", script, SQUARE, 8, x0=[1, 2], edge=0.1, epoch=2)
    assert_allclose(points[:6], [(1, 2), (3, 2), (1, 4), (3, 0), (1, 0), (-1, 2)], atol=1e-12)
    assert_allclose(points[6:], [(1, -1.8), (1 - 2.2, 0)], atol=1e-12)


def test_dssa_doubles_a_short_edge_on_flat_ground():
    options = {"x0": [0], "edge": 0.05, "lengths": "authors"}
    points = evaluated("dssa", Script(0, 0.5, 0), LINE, 5, lambda x: x[0] / 100, **options)
    assert_allclose(points[:, 0], [0, 1, 2, 4, -4])


def test_dssa_anneals_from_opposite_points_and_then_refines_its_list():
    steps = list(optviz.steps(sphere, [(-4, 10)] * 2, method="dssa", x0=[7, 1], seed=0))
    lines = [step.line for step in steps]
    assert lines.count("cool") == 2 * 17  # 2⁻¹⁷ is the first power below 10⁻⁵
    assert_allclose(shapes(steps[lines.index("reheat")], "to the opposite")[0, 1], [-1, 5])
    chosen = [step for step in steps if step.line == "choose"]
    assert len(chosen) == 3
    for step, point in zip(chosen, shapes(chosen[0], "best list")[:, 0], strict=True):
        assert point.tolist() in step.population.tolist()
    assert (steps[-1].result.reason, steps[-1].fun < 1e-7) == ("converged", True)


def test_kelleys_test_rebuilds_a_stagnant_simplex():
    # The reflection (−1, 1) only ties the worst vertex, and the contraction gains next to nothing.
    values = {(0, 0): 0, (0, 1): 1, (1, 0): 2, (-1, 1): 2, (0.5, 0.25): 2 - 1e-6}
    objective = Recorder(lambda x: values.get(tuple(x), 5))
    problem = Problem(batch_function(objective, vectorized=False), read_bounds(SQUARE))
    gate = Gate(problem, 99, None)
    simplex = Population.evaluated(gate, np.array([(0.0, 0), (0, 1), (1, 0)]))
    next(p for p in dssa.refine(gate, simplex, 0) if p.line == "refine")
    # The gradient is (2, 1) and the shortest side 1, so the new edges are −1/2.
    assert_allclose(objective.points[3:], [(-1, 1), (0.5, 0.25), (-0.5, 0), (0, -0.5)])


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


@pytest.mark.parametrize("dim", [1, 2, 5])
def test_the_ellipse_is_the_shadow_of_the_distribution(dim):
    root, span = np.random.default_rng(0).normal(size=(dim, dim)), np.arange(1.0, dim + 1)
    gaussian = cma_es.Gaussian(np.full(dim, 3.0), 0.25, root @ root.T, span, 10)
    axes = (3, 1) if dim > 3 else (0, 1)
    centre, *ends = Plane(optviz.benchmark("sphere", dim), axes).vertices(gaussian.marks()[0])[0]
    arms = ends - centre
    covariance = np.pad(0.25**2 * gaussian.c * np.outer(span, span), (0, 1))
    assert_allclose(arms.T @ arms, 2**2 * covariance[np.ix_(axes, axes)], atol=1e-12)


def test_a_circle_is_an_ellipse_with_equal_arms():
    circle = marks.circles(ELLIPSE, np.array([1.0, 2, 3]), 0.5)
    drawn = Plane(optviz.benchmark("sphere", 3), (2, 0)).vertices(circle)
    assert drawn.tolist() == [[[3, 1], [3.5, 1], [3, 1.5]]]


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
