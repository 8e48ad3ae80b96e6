"""A step of each algorithm, worked out from its paper's equations.

The random draws are scripted, and the objective is Σx² unless another is named.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import optviz
from optviz.algorithms.differential.operators import breeding
from optviz.algorithms.gravity.operators import starts
from optviz.algorithms.population import Population
from tests.helpers import Script, evaluated, shapes

SQUARE = [(-10, 10)] * 2
LINE = [(-10, 10)]


def at(*points):
    """The uniform draws that land on these points of the box ±10."""
    return (np.array(points, dtype=float).reshape(len(points), -1) + 10) / 20


def test_pso():
    script = Script(
        at((2, 0), (4, 4)), [[1, 0.5], [0, 1]],  # positions and velocities
        [[0.5], [1]], 0.5, [[0.5, 0.5], [0.5, 0.25]],  # w = 0.75 and 1, r₁, r₂
        0, 0.25, 0.5,  # w = 0.5, r₁, r₂
    )  # fmt: skip
    points = evaluated(
        "pso", script, SQUARE, 6, population=2, inertia=0.75, inertia_spread=0.25, c1=2, c2=2
    )
    # v₁ = 0.75(1, 0.5); v₂ = (0, 1) + 2(0.5, 0.25)(−2, −4) = (−2, −1).
    assert_allclose(points[2:4], [(2.75, 0.375), (2, 3)])
    # The first got worse, so p₁ = g = (2, 0): v₁ = (0.5 − 0.5 − 1)(0.75, 0.375).
    # The second improved, so only g pulls: v₂ = 0.5(−2, −1) + (0, −3).
    assert_allclose(points[4:], [(2, 0), (1, -0.5)], atol=1e-12)


def test_gcpso():
    script = Script(
        at(2, 6), [[1], [0]],
        0.5, 0.5, 0.5, 0.25,  # w, r₁, r₂ and the leader's draw, in each iteration
        0.5, 0.5, 0.5, 1,
        0.5, 0.5, 0.5, 0,
    )  # fmt: skip
    points = evaluated(
        "gcpso", script, LINE, 8, population=2, inertia=0.5, c1=0, c2=0.5, failures=0, successes=0
    )
    leader, follower = points[2::2, 0], points[3::2, 0]
    # 2 + 0.5·1 + 1·(1 − 0.5) = 3 fails, so ρ = 0.5. Then 2 + 0.5·1 − 0.5 = 2 fails, so ρ = 0.25.
    assert_allclose(leader, [3, 2, 2 + 0.5 * -1 + 0.25])
    assert_allclose(follower[:2], [6 - 1, 5 - 0.5 - 0.75])


def test_gcpso_doubles_rho_after_successes():
    script = Script(at(8, 9), 0, *[0.5, 0, 0, 1] * 3)
    points = evaluated("gcpso", script, LINE, 8, population=2, inertia=0, successes=1)
    assert_allclose(points[2::2, 0], [7, 6, 4])


def test_nm_pso():
    script = Script(
        0, 0.9,  # a start that x0 replaces; the axis pair at ±0.9 × 100
        [[1], [2], [-1], [3], [4]],  # five mutants
        0.5, 0.5, 0.25,  # w, r₁, r₂
        1,  # the next five mutants
    )  # fmt: skip
    points = evaluated("nm-pso", script, [(-100, 100)], 17, x0=[20], edge=1, edge_unit="absolute")
    points = points.ravel()
    assert_allclose(points[:4], [20, 21, 90, -90])
    # Reflect 21 through 20 by 1.5; expand that 2.75 times; and then twice as far again.
    assert_allclose(points[4:7], [18.5, 15.875, 11.75])
    assert_allclose(points[7:12], [12.75, 13.75, 10.75, 14.75, 15.75])
    # g = 10.75. The pair's better member is the first, 90; c₁r₁ = 0.3 and c₂r₂ = 0.4.
    assert_allclose(points[12:14], [90 + 0.4 * -79.25, -90 + 0.3 * 180 + 0.4 * 100.75])
    # That particle, 4.3, now leads. 10.75 reflects to −5.375 and contracts outside to −2.95625.
    assert_allclose(points[14:16], [-5.375, -2.95625])
    assert_allclose(points[16], -2.95625 + 0.85)  # one mutant of five succeeded, so σ = 0.85


RAW = {"scale_fitness": False, "unit_box": False, "population": 3, "start": "axis"}


def test_cfo():
    # Probes at 0, 5 and 10 have f = 16, 1 and 36. With α = 1 and β = 2, a = G·Σ Δf/Δx.
    points = evaluated("cfo", None, [(0, 10)], 6, lambda x: (x[0] - 4) ** 2, gravity=2, **RAW)
    assert_allclose(points[3:, 0], [0 + 15 / 5, 5, 10 - 20 / 10 - 35 / 5])


def test_cfo_scales_fitness_and_distance():
    options = RAW | {"scale_fitness": True, "unit_box": True}
    points = evaluated(
        "cfo", None, [(0, 10)], 6, lambda x: (x[0] - 4) ** 2, gravity=0.07, **options
    )
    # In the unit box Δf/35 pulls over 0.5 or 1; a move is 10 × 0.035 times the sum.
    assert_allclose(points[3:, 0], [0.35 * 30 / 35, 5, 10 - 0.35 * (20 + 70) / 35])


def test_cfo_retrieves_and_shrinks():
    options = RAW | {"gravity": 1e3, "shrink_every": 1, "spare_walls": False}
    points = evaluated("cfo", None, [(0, 10)], 9, lambda x: (x[0] - 1) ** 2, **options)
    # Both fly out past 0, and come back to half their old distance from it. The box then becomes
    # [0, 5], and they fly out again with Frep at 0.6.
    assert_allclose(points[3:, 0], [0, 2.5, 5, 0, 1.5, 3])


@pytest.mark.parametrize(("spare_walls", "box"), [(False, [1, 6]), (True, [0, 6])])
def test_cfo_moves_the_walls_halfway_to_the_best(spare_walls, box):
    options = {"gravity": 0, "shrink_every": 1, "spare_walls": spare_walls}
    steps = optviz.steps(lambda x: abs(x[0] - 2), [(0, 10)], method="cfo", x0=[2], options=options)
    assert_allclose(
        shapes(next(s for s in steps if s.line == "shrink"), "current box").ravel(), box
    )


def test_mcfo_restarts_within_any_budget():
    steps = optviz.steps(optviz.benchmark("booth"), method="mcfo", preset="paper", budget=480)
    assert [step.nfev for step in steps if step.line == "restart"] == [240 + 24]


def test_cfo_retrieval_factor_cycles():
    steps = optviz.steps(optviz.benchmark("booth"), method="cfo", budget=360)
    factors = [
        dict(step.marks[-1].rows)["retrieval factor"] for step in steps if step.line == "move"
    ]
    assert factors == ["0.5", "0.6", "0.7", "0.8", "0.9", "1", "0.5", "0.6"]


def test_mcfo():
    options = RAW | {"population": 4, "gravity": 0.5, "max_iterations": 1, "shrink_every": 1}
    points = evaluated("mcfo", None, [(0, 6)] * 2, 99, lambda x: x[0], **options)
    assert_allclose(points[:4], [(0, 3), (6, 3), (3, 0), (3, 6)])
    # (3, 0) is pulled by (0, 3) alone: 0.25 × 3 × (−3, 3)/18.
    assert_allclose(points[6], (3 - 0.125, 0.125))
    assert_allclose(points[8:12], [(0, 0), (2, 2), (4, 4), (6, 6)])  # in the whole box again
    # On the diagonal each better probe adds 0.25 × d × (−d, −d)/2d².
    assert_allclose(points[12:, 0], [0, 2 - 0.125, 4 - 0.25, 6 - 0.375])


def test_good_points():
    # p = 7 in two dimensions: 2cos(2π/7) = 1.2469796 and 2cos(4π/7) = −0.4450419.
    expected = [(0.2469796, 0.5549581), (0.4939592, 0.1099163)]
    assert_allclose(starts.good_points(np.array([1, 2]), 2), expected, atol=1e-7)


def test_csm_cfo():
    options = RAW | {"population": 6, "gravity": 0, "period": 1, "simplex_iterations": 1}
    points = evaluated(
        "csm-cfo", None, [(0, 10)], 20, lambda x: (x[0] - 4.9) ** 2, **options
    ).ravel()
    assert_allclose(points[6:12], [0, 2, 4, 6, 8, 10])
    # p = 5 puts the good point at 6.18, so the near half is 4, 6 and 8. Its best two are 4 and 6:
    # 6 reflects to 2, and contracts inside to 5, which replaces the worst probe, 10.
    assert_allclose(points[12:14], [2, 5])
    assert_allclose(points[14:], [0, 2, 4, 6, 8, 5])


def test_moa():
    script = Script(
        at(6, -4), [[1], [0], [0]], [[0.5], [1], [0.25]],  # global atoms, h, u
        at(1, 9), [[0], [1], [1]], 1,
    )  # fmt: skip
    points = evaluated("moa", script, LINE, 10, queue_length=2, radius=0.1).ravel()
    # r = 2. The queue is −4, 6: two local atoms for the first, and one for the second.
    assert_allclose(points[:5], [6, -4, -4 + 1, -4 - 2, 6 - 0.5])
    # The tops are now −3 and 5.5. The global atom 1 takes first place, and pushes 5.5 out.
    assert_allclose(points[5:], [1, 9, 1 - 2, 1 + 2, -3 + 2])


def test_moa_keeps_each_stack_sorted_and_trimmed():
    for step in optviz.steps(optviz.benchmark("levy5"), method="moa", budget=700, seed=0):
        if step.line == "queue":
            rows = [
                [float(c.replace("−", "-")) for c in row if c not in "·"]
                for row in step.marks[-1].rows
            ]
            assert rows[0] == sorted(rows[0])
            assert all(len(row) <= 4 - depth for depth, row in enumerate(rows))
            assert all(below >= top for below, top in zip(rows[1][:1], rows[0], strict=False))


def test_de():
    script = Script(
        at((1, 1), (2, 0), (0, 4), (8, 8)),
        0, 0, 0,  # each target takes the other three, in order, as its donors
        [[0.1, 0.1], [0.9, 0.9], [0.9, 0.1], [0.9, 0.9]], [0, 1, 0, 0],  # eq. 8's draws
        0, 0, 0, 0, 0,
    )  # fmt: skip
    points = evaluated("de", script, SQUARE, 12, population=4, scale=0.5, crossover_rate=0.5)
    # The mutants are (−2, −2), (−3, −1), (−2, −3) and (2, −1).
    assert_allclose(points[4:8], [(-2, -2), (2, -1), (-2, -3), (2, 8)])
    # The last two trials win, so the first target's next mutant is (2, 0) + 0.5(−4, −11).
    assert_allclose(points[8], (0, -5.5), atol=1e-12)


@pytest.mark.parametrize(
    ("mutation", "expected"),
    [
        ("rand/1", 2 + 0.5 * (4 - 8)),
        ("best/1", 64 + 0.5 * (2 - 4)),
        ("current-to-best", 1 + 0.5 * (64 - 1) + 0.5 * (2 - 4)),
        ("best/2", 64 + 0.5 * (2 - 4) + 0.5 * (8 - 16)),
        ("rand/2", 2 + 0.5 * (4 - 8) + 0.5 * (16 - 32)),
    ],
)
def test_de_mutations(mutation, expected):
    x = 2.0 ** np.arange(7)[:, np.newaxis]
    plan = breeding.Plan(0.5, (mutation,), np.zeros(7, int), "bin", np.ones(7))
    donors = breeding.distinct_others(Script(0, 0, 0, 0, 0), 7, 5)
    assert breeding.mutate(Population(x, -x[:, 0], np.arange(7)), plan, donors)[0] == expected


def test_de_donors_are_distinct_and_even():
    rng = np.random.default_rng(0)
    donors = np.array([breeding.distinct_others(rng, 5, 3) for _ in range(4000)])
    for target in range(5):
        triples, counts = np.unique(donors[:, :, target], axis=0, return_counts=True)
        assert len(triples) == 4 * 3 * 2
        assert all(len({target, *triple}) == 4 for triple in triples)
        assert abs(counts - 4000 / 24).max() < 5 * np.sqrt(4000 / 24)


@pytest.mark.parametrize(("kind", "expected"), [("bin", [1, 1, 1, 1, 0]), ("exp", [1, 0, 0, 1, 1])])
def test_de_crossovers(kind, expected):
    mask = breeding.CROSSOVERS[kind](Script([0.1, 0.1, 0.1, 0.9, 0.9], 3), np.array([0.5]), 5)
    assert mask[0].tolist() == expected


def test_gno2de():
    script = Script(
        at(-9, 2, 5, 10),
        1, [0, 1, 0, 1], 0, 0, 0, 0, 0,  # CR, mutation, three donors, eq. 8's draws
        [0, 0, 2, 1],  # eq. 15's rules
    )  # fmt: skip
    points = evaluated(
        "gno2de", script, LINE, 16, lambda x: abs(x[0] - 7.4), population=4, scale=2
    ).ravel()
    assert_allclose(points[4:8], [9, -2, -5, -10])
    # 9 displaces −9, which leaves 9, 2, 5, 10 with 9 the best. The mutants are 2 + 2(5 − 10) = −8,
    # 2 + 2(9 − 2) + 2(9 − 5) = 24, 9 + 2(2 − 10) = −7 and 10 + 2(9 − 10) + 2(9 − 2) = 22.
    assert_allclose(points[8:12], [-8, (10 + 2) / 2, -7, 10])
    assert_allclose(points[12:], [-9, -6, -5, -10])  # only 6 won


def test_gno2de_mirrors_a_coordinate_back_in():
    script = Script(at(8, 9, 6, 2), 1, 0, 0, 0, 0, 0, 0, 2)
    points = evaluated(
        "gno2de", script, LINE, 5, population=4, scale=1, opposition=False, mutation="rand/1"
    )
    assert_allclose(points[4], 2 * 10 - (9 + 6 - 2))


def test_gno2de_crossover_rate_decays_over_the_budget():
    def rates(budget):
        steps = optviz.steps(optviz.benchmark("booth"), method="gno2de", budget=budget, seed=0)
        return [float(dict(s.marks[2].rows)["CR"]) for s in steps if s.line == "mutate"][:3]

    # T = 4 against T = 100, with the same draws.
    assert_allclose(np.divide(rates(160), rates(4000)), 1 - (np.arange(1, 4) / 4) ** 3, rtol=0.1)


def test_the_three_arrows_add_up_to_a_particles_move():
    steps = optviz.steps(optviz.benchmark("booth"), method="pso", seed=0, bounded=False)
    *_, pull, move = (next(steps) for _ in range(9))
    inertia, personal, social = (
        shapes(pull, role)[:20] for role in ("inertia", "personal pull", "social pull")
    )
    assert_allclose(inertia[:, 0], pull.population)
    assert_allclose(inertia[:, 1], personal[:, 0])
    assert_allclose(personal[:, 1], social[:, 0])
    assert_allclose(social[:, 1], move.population)
