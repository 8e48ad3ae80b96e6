"""The CEC 2005 and SIS 2005 functions, against their authors' values and another implementation."""

import numpy as np
import pytest
import scipy.io
from numpy.testing import assert_allclose
from optproblems import cec2005

import optviz
from optviz.problems.benchmarks.sis2005 import FOLDER_VARIABLE
from tests.helpers import authors_data

BIASES = {1: -450, 2: -450, 9: -330, 10: -330, 11: 90, 15: 120, 16: 120, 17: 120}
BIASES |= {18: 10, 19: 10, 20: 10}
AT_ONES = (847.3853976649, 934.8514648059, 1619.6538519837)
AT_ONES += (1251.5309696331, 1389.9579189916, 1164.5574572362)


@pytest.mark.parametrize("number", BIASES)
def test_the_official_cec_test_vectors(number):
    numbers = np.array(
        (authors_data("cec2005") / f"test_data_func{number}.txt").read_text().split(), float
    )
    points, values = numbers[:500].reshape(10, 50), numbers[500:]
    ours = optviz.benchmark(f"cec2005-f{number}", dim=50).function(points)
    assert_allclose(ours + BIASES[number], values, rtol=1e-9)


@pytest.mark.parametrize("dim", [2, 10, 30])
@pytest.mark.parametrize("number", BIASES)
def test_cec_functions_agree_with_optproblems_own_evaluator(number, dim):
    problem = optviz.benchmark(f"cec2005-f{number}", dim=dim)
    theirs = getattr(cec2005, f"F{16 if number == 17 else number}")(dim)  # F17 without its noise
    points = np.random.default_rng(dim).uniform(*problem.bounds.T, (3, dim))
    expected = [theirs.objective_function(list(x)) - theirs.bias for x in points]
    assert_allclose(problem.function(points), expected, rtol=1e-9)


@pytest.mark.parametrize("number", range(1, 7))
def test_the_check_values_of_the_compositions(number, monkeypatch):
    if number <= 3:
        monkeypatch.setenv(FOLDER_VARIABLE, str(authors_data("sis2005")))
    problem = optviz.benchmark(f"cf{number}{'-official' * (number <= 3)}", dim=10)
    points = [problem.x_min[0], np.zeros(10), np.ones(10)]
    assert_allclose(problem(points), [0, 900, AT_ONES[number - 1]], rtol=1e-12)


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_stand_in_has_the_same_decoy_and_says_what_it_is(number):
    assert optviz.benchmark(f"cf{number}", dim=10)(np.zeros(10)) == 900
    study = optviz.compare("de", f"cf{number}", runs=1, budget=1, jobs=1)
    assert "stand-in" in str(study)


def test_stand_ins_are_the_same_for_ever():
    # The first two uniform numbers of the Mersenne Twister with seed 1.
    assert_allclose(
        optviz.benchmark("cf1").x_min, 9 * np.array([[0.417022, 0.7203245]]) - 4.5, 1e-6
    )


def test_far_outside_the_box_a_composition_is_still_a_number():
    assert 1e4 < optviz.benchmark("cf1")([1e3, -1e3]) < np.inf


def test_noise_grows_with_the_value_and_comes_from_the_seed():
    problem = optviz.benchmark("cec2005-f17")
    factors = problem(np.ones((4000, 2))) / optviz.benchmark("cec2005-f16")([1, 1])
    assert factors.min() >= 1
    assert factors.mean() == pytest.approx(1 + 0.2 * np.sqrt(2 / np.pi), abs=0.01)
    runs = [optviz.minimize(problem, budget=1, x0=[1, 1], seed=seed).fun for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "No such file"),
        (b"", "not the MATLAB file"),
        (b"1 2 3\n" * 99, "not the MATLAB file"),
        ({"x": 1}, "not the MATLAB file"),
        ({"o": np.ones((3, 3))}, "not the MATLAB file"),
        ({"o": np.ones((10, 100))}, "not the official CF1"),
    ],
)
def test_other_files_are_not_taken_for_the_official_ones(content, message, tmp_path, monkeypatch):
    path = tmp_path / "com_func1_data.mat"
    if content is not None:
        path.write_bytes(content) if isinstance(content, bytes) else scipy.io.savemat(path, content)
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    with pytest.raises(optviz.InputError, match=message):
        optviz.benchmark("cf1-official")
