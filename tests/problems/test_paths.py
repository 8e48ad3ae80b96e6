"""Path planning: the cost, slips, the grid's shortest path, and maps as files."""

import io
import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from scipy.interpolate import BPoly

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.figures.map_plane import plane_of
from optviz.problems.paths.atlas import DRAWN
from optviz.problems.paths.files import read_map
from optviz.problems.paths.grid import Map, from_code
from optviz.problems.paths.slips import unseen_crossings
from tests.helpers import authors_data

TEXT = "type octile\nheight 3\nwidth 5\nmap\n.G@S.\n..T..\nW...O\n"
WALLS = np.array([[0, 0, 1, 0, 0], [0, 0, 1, 0, 0], [1, 0, 0, 0, 1]], dtype=bool)


def fenced(width=101):
    walls = np.zeros((9, width), dtype=bool)
    walls[:8, width // 2] = True
    return walls


def picture(pixels, format="PNG", mode=None):
    image, file = Image.fromarray(pixels), io.BytesIO()
    (image.convert(mode) if mode else image).save(file, format)
    return file.getvalue()


def test_a_straight_path_worked_by_hand():
    """x = 100t, so t = 0.495 to 0.504 is in column 50. Eq. 8 leaves out the first thousandth."""
    problem = optviz.path_problem(fenced(), (0, 2), (100, 2), points=1)
    assert problem([50.001, 2]) == pytest.approx(99.9 + 10 * 500)
    assert optviz.path_problem(fenced(), (0, 8), (100, 8), points=1)([50, 8]) == pytest.approx(99.9)
    assert problem.bounds.tolist() == [[0, 100], [0, 8]]


def test_the_cost_is_that_of_scipys_bezier_curve_on_or_off_the_map():
    problem = optviz.path_problem("rooms", points=4)
    atoms = np.random.default_rng(0).uniform(-60, 190, (40, 8))
    for atom, value in zip(atoms, problem(atoms), strict=True):
        controls = np.vstack([problem.start, atom.reshape(4, 2), problem.goal])
        curve = BPoly(controls[:, np.newaxis], [0, 1])(np.arange(1, 1001) / 1000)
        cells = [(round(x), round(y)) for x, y in curve.tolist()]
        blocked = sum(
            not (0 <= x < 128 and 0 <= y < 128) or problem.map.walls[y, x] for x, y in cells
        )
        length = np.linalg.norm(np.diff(curve, axis=0), axis=1).sum()
        assert value == pytest.approx(length + 500 * blocked)
        assert (problem(atom), len(problem.route(atom).collisions)) == (value, blocked)
    assert math.isnan(problem([np.nan] * 8))


def test_a_curve_that_slips_between_samples_pays_nothing_and_is_found_out():
    problem = optviz.path_problem(fenced(2001), (1, 2), (2000, 2), points=1)
    route = problem.route([1001.5, 2])  # its samples are 2 apart: … 999.0, 1001.0 …
    assert route.feasible
    assert route.slips == pytest.approx(np.array([[1000, 2]]))
    assert problem.grid_length == pytest.approx(1999 + 12 * (2**0.5 - 1))


@pytest.mark.parametrize(
    ("walls", "line", "found"),
    [
        ([[0, 1], [0, 0]], [(0.4, -0.2), (1.2, 0.6)], (0, 1)),  # round a corner
        ([[0, 1], [0, 0]], [(-0.2, 0.4), (0.6, 1.2)], (0, 0)),  # on its free side
        ([[0, 1], [1, 0]], [(0.4, -0.2), (1.2, 0.6)], (1, 0)),  # through a diagonal wall
        ([[0, 1], [1, 0]], [(0, 0), (1, 1)], (1, 0)),  # exactly at its joint
        ([[0, 1], [1, 0]], [(1, 1), (0, 0), (1, 1)], (2, 0)),
        ([[0, 1], [1, 0]], [(0, 0), (1, 0), (1, 1)], (0, 0)),  # a sample has seen it
    ],
)
def test_a_slip_is_told_from_a_cut_corner(walls, line, found):
    crossings = unseen_crossings(Map(np.array(walls, dtype=bool)), np.array(line, dtype=float))
    assert tuple(map(len, crossings)) == found


def test_the_grids_path_cuts_no_corner():
    assert optviz.path_problem(WALLS, (1, 0), (3, 0)).grid_length == 6
    assert optviz.path_problem(WALLS, (0, 0), (4, 0)).grid_length == pytest.approx(4 + 2 * 2**0.5)


@pytest.mark.parametrize("name", ["den520d", "den400d"])
def test_the_grids_path_has_the_lengths_that_moving_ai_publishes(name):
    file = authors_data("maps") / f"{name}.map"
    for line in file.with_suffix(".map.scen").read_text().splitlines()[1::80]:
        *ends, length = map(float, line.split()[4:])
        problem = optviz.path_problem(file, ends[:2], ends[2:])
        assert problem.grid_length == pytest.approx(length, abs=1e-3)


@pytest.mark.parametrize("method", ALGORITHMS)
def test_any_algorithm_takes_a_path(method):
    problem = optviz.path_problem("islands", points=2)
    result = optviz.minimize(problem, method=method, budget=150, seed=1)
    assert math.dist(problem.start, problem.goal) * 0.99 < result.fun == problem(result.x)


@pytest.mark.parametrize("name", DRAWN)
def test_each_of_our_maps_is_in_the_way_and_can_be_solved(name):
    problem = optviz.path_problem(name)
    assert not problem.route(
        np.linspace(problem.start, problem.goal, 7)[1:-1].ravel()
    ).feasible or name in ("fence", "empty")
    runs = (optviz.minimize(problem, method="moa", budget=3250, seed=seed) for seed in range(12))
    route = next(route for run in runs if (route := problem.route(run.x)).feasible)
    assert (len(route.slips) > 0) == (name == "fence")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \t\r\n", "\n\n"])
def test_a_map_file_in_any_dress(encoding, end):
    for text in (TEXT, TEXT.rstrip()):
        assert (read_map(text.replace("\n", end).encode(encoding), "a.map").walls == WALLS).all()


@pytest.mark.parametrize(
    ("format", "mode"),
    [("PNG", "1"), ("PNG", "RGB"), ("GIF", "P"), ("BMP", "L"), ("PPM", "1"), ("JPEG", "L")],
)
def test_in_an_image_dark_is_a_wall(format, mode):
    content = picture(np.where(WALLS, 0, 255).astype(np.uint8), format, mode)
    assert (read_map(content, "whatever").walls == WALLS).all()


def test_a_transparent_image_and_one_of_sixteen_bits():
    ink = np.zeros((3, 5, 4), np.uint8)
    ink[WALLS, 3] = 255
    for pixels in (ink, np.where(WALLS, 9000, 60000).astype(np.uint16)):
        assert (read_map(picture(pixels), "a.png").walls == WALLS).all()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: TEXT.replace("..T..", "..T."), "ragged: line 6 has 4 cells"),
        (lambda: TEXT.replace("..T..", "..#.."), "Line 6 has '#' in column 3"),
        (lambda: TEXT[:-6], "2 rows, but its height is 3"),
        (lambda: TEXT.replace("width 5", "width five"), "needs a height and a width"),
        (lambda: TEXT.replace("map\n", ""), "no line that says map"),
        (
            lambda: TEXT.replace("width 5", "width 2049"),
            "at most 2,048 × 2,048 cells, not 2,049 × 3",
        ),
        (lambda: TEXT + " " * 10**7, "at most 10 MB"),
        (lambda: picture(np.ones((2049, 1), bool)), "not 1 × 2,049"),
        (lambda: picture(np.eye(90, dtype=bool))[:-60], "image is damaged"),
        (lambda: picture(np.zeros((4, 4), bool)), "no two free cells"),
        (lambda: "hello", "neither an image nor"),
        (lambda: "", "empty"),
    ],
)
def test_each_bad_file_has_its_own_message(content, cause, tmp_path):
    data = content()
    (tmp_path / "bad").write_bytes(data.encode() if isinstance(data, str) else data)
    with pytest.raises(optviz.InputError, match=cause):
        optviz.path_problem(tmp_path / "bad")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((WALLS, (2, 0), (4, 0)), r"start \(2, 0\) is inside a wall"),
        ((WALLS, (0, 0), (0, 2)), r"goal \(0, 2\) is inside a wall"),
        ((WALLS, (0, 0), (0, 3)), r"off the map, which runs from \(0, 0\) to \(4, 2\)"),
        ((WALLS, (0.5, 0), (4, 0)), "whole numbers"),
        ((WALLS, 3, (4, 0)), "a column and a row"),
        ((WALLS, (1, 1), (1, 1)), "the same cell"),
        ((np.eye(4, dtype=bool), (3, 0), (0, 3)), "cannot be reached"),
        ((WALLS, None, None, 0), "points must be"),
        (([[0, 0], [0]],), "ragged"),
        ((np.zeros((2, 2049)),), "at most 2,048"),
        (("nowhere.map",), "Cannot read the map"),
        (("room",), "Did you mean 'rooms'"),
    ],
)
def test_each_bad_task_has_its_own_message(arguments, cause):
    with pytest.raises(optviz.InputError, match=cause):
        optviz.path_problem(*arguments)


@given(st.integers(1, 20), st.integers(2, 20), st.integers(0, 99), st.integers(4, 30))
def test_a_code_holds_the_map_and_a_cut_one_is_refused(height, width, seed, kept):
    grid = Map(np.random.default_rng(seed).random((height, width)) < 0.4)
    assert np.array_equal(from_code(grid.code).walls, grid.walls)
    with pytest.raises(optviz.InputError, match="damaged or cut short"):
        from_code(grid.code[: min(kept, len(grid.code) - 2)])


def test_the_command_line_takes_a_file_and_warns_of_a_slip(cli, tmp_path):
    (tmp_path / "a:b.map").write_text(TEXT)
    task = f"path:{tmp_path / 'a:b.map'}:start=1,0:goal=3,0:points=4"
    report = json.loads(cli(["run", "de", task, "--seed", 1, "--json"])[1])
    assert (report["dim"], report["blocked"], report["grid"]) == (8, 0, 6)
    assert "slips through a wall" in cli("run pso path:fence --seed 1 --budget 2000")[2]
    assert "A path is written" in cli("run pso path:fence:end=1,1")[2]


def test_the_last_caption_says_whether_the_path_is_free():
    def ending(name):
        problem = optviz.path_problem(name, points=1)
        *_, last = optviz.steps(problem, method="nelder-mead", budget=100, seed=1)
        return plane_of(problem).caption(last)

    assert ending("slalom").startswith("No free path was found")  # one bend is too few
    assert "The best path is 149." in ending("empty")  # √(108² + 104²) = 149.9


def test_a_users_map_may_be_called_empty(tmp_path, monkeypatch):
    (tmp_path / "empty.map").write_text(TEXT, "utf-8")
    monkeypatch.setenv("OPTVIZ_MAPS", str(tmp_path))
    assert optviz.path_problem("empty").map.walls.any()
