"""What holds for every algorithm of the registry, whatever it is given."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.core import scenes
from optviz.core.marks import Shape
from tests.helpers import BOX, EVERY_PRESET, Recorder, sphere

BASELINE = "random-search"


@pytest.fixture(params=ALGORITHMS)
def method(request):
    return request.param


@pytest.fixture(params=[name for name in ALGORITHMS if name != BASELINE])
def guided(request):
    """For what takes following the objective: the baseline only ever samples the box."""
    return request.param


@pytest.mark.parametrize(("name", "preset"), EVERY_PRESET)
@pytest.mark.parametrize("budget", [1, 2, 5, 37, 53])
def test_the_budget_is_kept_exactly(name, preset, budget):
    objective = Recorder(lambda x: sphere(x - 0.7))
    result = optviz.minimize(objective, BOX, method=name, preset=preset, budget=budget, seed=0)
    assert result.nfev == len(objective.points) == budget
    assert result.fun == min(objective.values)
    assert (result.x == objective.points[np.argmin(objective.values)]).all()
    assert result.reason == "budget"


@pytest.mark.parametrize(("name", "preset"), EVERY_PRESET)
@pytest.mark.parametrize("dim", [1, 2, 5])
def test_watching_changes_nothing(name, preset, dim):
    problem = optviz.benchmark("rastrigin", dim=dim, shift=0.2)
    watched, unwatched = Recorder(problem), Recorder(problem)
    arguments = {"method": name, "preset": preset, "budget": 450, "seed": 3}
    *_, last = optviz.steps(watched, problem.bounds, **arguments)
    result = optviz.minimize(unwatched, problem.bounds, **arguments)
    assert np.array_equal(watched.points, unwatched.points)
    assert (last.fun, last.nfev, last.result.nit) == (result.fun, result.nfev, result.nit)


def test_an_unwatched_run_builds_no_scene(method, monkeypatch):
    built = []
    monkeypatch.setattr(scenes.Scene, "__init__", lambda *args, **kwargs: built.append(1))
    assert optviz.minimize(sphere, BOX, method=method, budget=900, seed=0).nit > 1
    assert not built


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_nan_and_infinity_rank_worst(method, bad):
    objective = Recorder(lambda x: bad if x[0] < 0 else sphere(x - 1))
    *_, last = optviz.steps(objective, BOX, method=method, budget=1500, seed=0, x0=[-0.5, 3])
    assert last.fun == np.nanmin(objective.values) < 0.5
    assert np.isfinite(objective.points).all()


def test_a_run_of_only_nan_says_so(method):
    *_, last = optviz.steps(lambda x: np.nan, BOX, method=method, budget=500, seed=0)
    assert np.isnan(last.result.fun)
    assert not last.result.success
    assert "NaN" in last.result.message
    assert (np.abs(last.result.x) <= 5).all()


@pytest.mark.parametrize("error", [ZeroDivisionError, StopIteration])
def test_the_objectives_exception_reaches_the_caller(method, error):
    def objective(x):
        raise error("from the objective")

    with pytest.raises(error, match="from the objective"):
        optviz.minimize(objective, BOX, method=method)


@pytest.mark.parametrize("vectorized", [False, True])
def test_an_objective_that_alters_its_argument_does_no_harm(method, vectorized):
    def clean(x):
        return np.sum((x - 1) ** 2, axis=-1)

    def vandal(x):
        value = clean(x)
        x[...] = 99
        return value

    arguments = {"method": method, "budget": 400, "seed": 0, "vectorized": vectorized}
    expected, got = (optviz.minimize(f, BOX, **arguments) for f in (clean, vandal))
    assert np.array_equal(got.history, expected.history)
    assert np.array_equal(got.x, expected.x)


def test_a_wrong_shape_is_named(method):
    with pytest.raises(optviz.InputError, match=r"one number, shape \(\).*shape \(2,\)"):
        optviz.minimize(lambda x: x, BOX, method=method)
    with pytest.raises(optviz.InputError, match=r"must give values of shape \(\d+,\)"):
        optviz.minimize(np.sum, BOX, method=method, vectorized=True)


@pytest.mark.parametrize(
    "name", [n for n, a in ALGORITHMS.items() if "inertia" in a.parameters.model_fields]
)
@pytest.mark.parametrize("inertia", [2, 10])
def test_an_exploding_swarm_stays_in_the_box(name, inertia):
    objective = Recorder(lambda x: sphere(x - 3))
    options = {"inertia": inertia, "tolerance": 0}
    optviz.minimize(objective, [(0, 10)] * 2, method=name, options=options, budget=25_000, seed=0)
    assert (np.abs(np.array(objective.points) - 5) <= 5).all()


def test_an_exploding_swarm_with_no_walls_ends_as_diverged():
    options = {"inertia": 3}
    result = optviz.minimize(
        sphere, BOX, method="pso", options=options, budget=10**6, bounded=False
    )
    assert (result.reason, result.success) == ("diverged", False)


@pytest.mark.parametrize("seed", range(3))
def test_an_optimum_in_a_corner_is_reached(guided, seed):
    result = optviz.minimize(lambda x: x[0] - x[1], [(0, 10)] * 2, method=guided, seed=seed)
    assert result.fun < -10 + 0.01


@pytest.mark.parametrize("seed", range(3))
def test_the_wall_does_not_freeze_a_search_beside_it(guided, seed):
    result = optviz.minimize(lambda x: sphere(x - 0.2), [(0, 10)] * 2, method=guided, seed=seed)
    assert result.fun < 1e-3


@pytest.mark.parametrize(("low", "width"), [(0, 1e-8), (1e9, 10)])
def test_a_tiny_or_distant_box_is_not_mistaken_for_convergence(method, low, width):
    box = [(low, low + width)] * 2
    result = optviz.minimize(lambda x: sphere((x - low) / width - 0.3), box, method=method, seed=0)
    assert result.fun < 1e-3


def test_members_clipped_into_one_corner_have_not_converged():
    for dim, seed in [(2, 8), (1, 21)]:
        assert optviz.minimize(lambda x: sphere(x - 0.4), [(0, 10)] * dim, seed=seed).fun < 1e-9


def test_a_seed_repeats_a_run_even_when_two_take_turns(method):
    problem = optviz.benchmark("quartic")
    before = pickle.dumps(np.random.get_state())  # noqa: NPY002
    first, second = (optviz.steps(problem, method=method, budget=500, seed=0) for _ in "12")
    for one, other in zip(first, second, strict=True):
        assert (one.caption, one.fun) == (other.caption, other.fun)
    assert optviz.minimize(problem, method=method, budget=500, seed=0).fun == one.fun
    assert pickle.dumps(np.random.get_state()) == before  # noqa: NPY002


def test_the_seed_matters_unless_the_algorithm_says_it_does_not(method):
    runs = [Recorder(), Recorder()]
    for seed, objective in enumerate(runs):
        optviz.minimize(objective, BOX, method=method, budget=100, seed=seed)
    assert np.array_equal(runs[0].points, runs[1].points) == ALGORITHMS[method].deterministic


@pytest.mark.parametrize(("function", "dim"), [("langermann", 2), ("ackley", 11)])
def test_the_answer_evaluates_to_its_value(method, function, dim):
    problem = optviz.benchmark(function, dim=dim, shift=0.1)
    result = optviz.minimize(problem, method=method, budget=700, seed=1)
    assert problem(result.x) == result.fun


@pytest.mark.parametrize(("name", "preset"), EVERY_PRESET)
def test_a_constant_function_is_harmless(name, preset):
    objective = Recorder(lambda x: 7.0)
    *_, last = optviz.steps(objective, BOX, method=name, preset=preset, budget=900, seed=0)
    assert last.fun == 7
    assert np.isfinite(objective.points).all()


@pytest.mark.parametrize(
    "name", [n for n, a in ALGORITHMS.items() if "gravity" in a.parameters.model_fields]
)
def test_coincident_probes_are_harmless(name):
    objective = Recorder(lambda x: sphere(x - 1))
    options = {"start": "axis", "population": 6}  # the middle probe of both axes is the centre
    optviz.minimize(objective, BOX, method=name, options=options, budget=20_000)
    assert (objective.points[1] == objective.points[4]).all()
    assert np.isfinite(objective.points).all()


@pytest.mark.parametrize(
    ("bounds", "named"),
    [
        ([(0, 1), (5, -5)], r"x\[1\].*lower below the upper"),
        ([(0, np.inf), (0, 1)], r"x\[0\].*finite"),
        ([(0, 1), (np.nan, 1)], r"x\[1\].*finite"),
        ([(0, 1), (None, 1)], r"x\[1\].*pair"),
        ([(0, 1), (0, 1, 2)], r"x\[1\].*pair"),
        ([(0, 1)], r"x\[1\] is missing"),
        ([(0, 1)] * 3, r"x\[2\] is one too many"),
    ],
)
def test_bad_bounds_are_refused_by_coordinate(method, bounds, named):
    with pytest.raises(optviz.InputError, match=named):
        optviz.minimize(optviz.benchmark("booth"), bounds, method=method)


def test_the_start_point_is_evaluated_first(method):
    result = optviz.minimize(sphere, BOX, method=method, budget=1, x0=[1.25, -3])
    assert result.x.tolist() == [1.25, -3]


def test_without_walls_the_box_is_only_where_to_start(guided):
    objective = Recorder(lambda x: sphere(x - [5.3, 0]))
    optviz.minimize(objective, BOX, method=guided, seed=0, bounded=False)
    assert np.abs(objective.points).max() > 5


def test_it_works_in_many_dimensions(guided):
    problem = optviz.benchmark("sphere", dim=30, shift=0.2)
    result = optviz.minimize(problem, method=guided, budget=9000, seed=0)
    chance = problem(np.random.default_rng(0).uniform(-100, 100, (9000, 30))).min()
    assert result.fun < chance / 2


def test_it_clearly_beats_random_search(guided):
    problem = optviz.benchmark("sphere", dim=10, shift=0.2)
    mine, chance = (
        [optviz.minimize(problem, method=name, budget=5000, seed=seed).fun for seed in range(3)]
        for name in (guided, BASELINE)
    )
    assert max(mine) < min(chance) / 10


def test_steps_are_snapshots(method):
    steps, copies = [], []
    for step in optviz.steps(sphere, BOX, method=method, budget=600, seed=0):
        steps.append(step)
        copies.append(pickle.dumps(step))
    assert [pickle.dumps(step) for step in steps] == copies


def test_steps_explain_themselves(method):
    algorithm = ALGORITHMS[method]
    *steps, last = optviz.steps(optviz.benchmark("levy5"), method=method, seed=2)
    assert [step.index for step in [*steps, last]] == list(range(len(steps) + 1))
    assert {step.line for step in steps} <= set(algorithm.pseudocode)
    assert set(algorithm.pseudocode) - {step.line for step in steps} <= {
        "repeat",
        "period",
        "shrink",
    }
    assert last.result.message in last.caption
    for step in steps:
        assert step.caption[0].isupper()
        assert step.caption.endswith(".")
        assert step.result is None
        assert len(step.values) == len(step.population)
        looks = {(m.kind, m.role.look, m.role.label) for m in step.marks if isinstance(m, Shape)}
        assert len({look[:2] for look in looks}) == len(looks), "roles differ by colour alone"


def test_members_are_drawn_where_they_were_evaluated(method):
    problem = optviz.benchmark("levy5")
    for step in optviz.steps(problem, method=method, budget=900, seed=2):
        assert np.array_equal(problem(step.population), step.values)


def values_of(declaration):
    if declaration.valid is None:
        return st.sampled_from(declaration.choices or (True, False))
    low, high = declaration.valid
    if declaration.kind == "integer":
        return st.integers(low, min(high, 60))
    return st.floats(low, high)


@pytest.mark.parametrize("name", ALGORITHMS)
@given(data=st.data(), dim=st.integers(1, 4), bounded=st.booleans())
def test_any_declared_values_give_a_run_or_a_refusal(name, data, dim, bounded):
    declared = ALGORITHMS[name].parameters.declared()
    options = data.draw(
        st.fixed_dictionaries({}, optional={k: values_of(d) for k, d in declared.items()})
    )
    objective = Recorder(optviz.benchmark("schwefel-2-22", dim=dim, shift=0.3))
    try:
        steps = optviz.steps(
            objective,
            [(-10, 10)] * dim,
            method=name,
            options=options,
            budget=250,
            seed=0,
            bounded=bounded,
        )
    except optviz.InputError as refusal:
        assert "population" in str(refusal)  # noqa: PT017
        return
    assert list(steps)[-1].nfev == len(objective.points) <= 250
    assert np.abs(objective.points).max() <= (10 if bounded else 1e100)
