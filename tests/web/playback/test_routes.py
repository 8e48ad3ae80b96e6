"""Links and routes, without a browser."""

import gzip
from urllib.parse import urlencode

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.core.problem import Problem
from optviz.figures.landscape import sample_landscape
from optviz.figures.plane import Plane
from optviz.problems import BENCHMARKS
from optviz.web.forms.widgets import slider_stops
from optviz.web.links.run_link import read_link
from optviz.web.playback.watched_run import outline
from tests.helpers import unpack


@pytest.mark.parametrize("method", ALGORITHMS)
def test_chunks_are_the_steps_of_the_same_run_in_python(client, method):
    query = f"algorithm={method}&function=quartic&shift=0.1&seed=5&budget=1500"
    expected = list(
        optviz.steps(optviz.benchmark("quartic", shift=0.1), method=method, seed=5, budget=1500)
    )
    served = []
    while not (served and served[-1]["closing"]):
        served += unpack(client.get(f"/api/steps?{query}&step={len(served)}"))[0]["steps"]
    assert [(s["caption"], s["sample"][1]) for s in served] == [
        (s.caption, s.fun) for s in expected
    ]

    whole = client.get(f"/api/outline?{query}").json
    assert (whole["steps"], whole["nfev"]) == (len(expected), expected[-1].nfev)
    assert all(sample in [step["sample"] for step in served] for sample in whole["samples"])


def test_a_chunk_is_the_same_resumed_or_replayed(client):
    query = "/api/steps?algorithm=gcpso&seed=8"
    first = len(unpack(client.get(query))[0]["steps"])
    resumed, replayed = (client.get(f"{query}&step={first}").data for _ in "12")
    assert resumed == replayed


def test_the_closing_step_is_whole_when_it_starts_a_chunk(client):
    steps = unpack(client.get("/api/steps?budget=50"))[0]["steps"]
    (alone,) = unpack(client.get(f"/api/steps?budget=50&step={len(steps) - 1}"))[0]["steps"]
    assert len(alone["shapes"]) == len(steps[-1]["shapes"]) == 2
    assert unpack(client.get(f"/api/steps?budget=50&step={len(steps)}"))[0]["steps"] == []


def test_coordinates_arrive_with_every_digit(client):
    header, body = unpack(client.get("/api/steps?algorithm=de&function=booth&seed=2"))
    sent = np.frombuffer(body, "<f8")[slice(*header["steps"][0]["shapes"][0]["xy"])]
    first = next(optviz.steps(optviz.benchmark("booth"), method="de", seed=2))
    assert sent.tolist() == first.population.ravel().tolist()


def test_an_abandoned_outline_stops():
    assert outline(read_link("budget=200000").setup, abandoned=lambda: True) is None


def test_the_landscape_has_x_across_and_y_up():
    problem = Problem(lambda p: (p[:, 0] - 2) ** 2 + (p[:, 1] + 5) ** 2, np.array([(-10, 10)] * 2))
    heights = sample_landscape(Plane(problem), (-10, 10, -10, 20)).heights
    assert np.unravel_index(heights.argmin(), heights.shape) == (50, 180)


@pytest.mark.parametrize("name", BENCHMARKS)
def test_contours_spread_over_every_landscape(name):
    problem = optviz.benchmark(name)
    heights = sample_landscape(Plane(problem), tuple(problem.bounds[:2].ravel())).heights
    shares = np.histogram(heights, bins=14, range=(0, 1))[0] / heights.size
    assert (shares > 0).sum() >= 12
    assert shares.max() < 0.9


def test_damavandis_needle_is_drawn_deeper_than_its_bowl():
    heights = sample_landscape(Plane(optviz.benchmark("damavandi")), (0, 15, 0, 15)).heights
    assert heights[40, 40] < heights[140, 140] - 1 / 14


def test_undefined_and_flat_landscapes():
    half = Problem(lambda p: np.where(p[:, 0] < 0, np.nan, 3.0), np.array([(-1, 1)] * 2))
    landscape = sample_landscape(Plane(half), (-1, 1, -1, 1))
    assert np.isnan(landscape.heights[:, :150]).all()
    assert (landscape.heights[:, 151:] == 0).all()
    assert not len(sample_landscape(Plane(half), (-2, -1, -1, 1)).knots)


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("budget=1e99", "budget", "whole number"),
        ("budget=200001", "budget", "from 1 to 200,000"),
        ("seed=abc", "seed", "not 'abc'"),
        ("algorithm=nope", "algorithm", "Unknown algorithm"),
        ("function=ackly", "function", "Did you mean 'ackley'"),
        ("p.population=1001", "p.population", "at most 1,000"),
        ("algorithm=moa&p.queue_length=50", "p.queue_length", "at most 1,000"),
        ("p.c1=", "p.c1", "Enter a value"),
        ("x0=3,99", "x0", "outside 0 to 10"),
        ("function=booth&dim=3", "dim", "exists in 2 dimensions"),
    ],
)
def test_a_bad_value_is_refused_alike_by_link_and_route(client, query, field, message):
    link = read_link(f"{query}&shift=0.1")
    assert list(link.errors) == [field]
    assert message in link.errors[field]
    assert "shift=0.1" in link.run_query  # the good values are kept
    for route in ("steps", "outline"):
        response = client.get(f"/api/{route}?{query}")
        assert (response.status_code, response.json["error"]) == (400, link.errors[field])


KEYS = [
    "algorithm",
    "function",
    "preset",
    "seed",
    "shift",
    "x0",
    "bounded",
    "view",
    "step",
    "speed",
    "p.c1",
    "p.population",
    "p.start",
    "p.",
]
WORDS = [
    "",
    "0",
    "3",
    "-1",
    "nan",
    "1e400",
    "9" * 5000,
    "1,2",
    "0,1,0,1",
    "paper",
    "cfo",
    "de",
    "axis",
    "false",
]


@given(
    st.dictionaries(st.sampled_from(KEYS), st.sampled_from(WORDS) | st.text(max_size=8), max_size=6)
)
def test_any_link_gives_a_run(client, values):
    link = read_link(urlencode(values))
    assert client.get(f"/api/steps?{link.run_query}").status_code == 200
    for route in ("steps", "landscape"):
        assert client.get(f"/api/{route}?{urlencode(values)}").status_code in (200, 400)


@pytest.mark.parametrize("method", ALGORITHMS)
def test_every_slider_stop_is_valid_and_every_parameter_has_help(method):
    parameters = ALGORITHMS[method].parameters
    for name, declaration in parameters.declared().items():
        assert len(declaration.help) > 20
        if declaration.valid:
            stops = slider_stops(declaration)
            assert stops[0] <= declaration.default <= stops[-1]
            assert [getattr(parameters.read({name: str(stop)}), name) for stop in stops] == stops


def test_a_slice_passes_through_the_optimum():
    problem = optviz.benchmark("rosenbrock", dim=5, shift=0.1)
    x, y, *rest = problem.x_min[0]
    landscape = sample_landscape(Plane(problem), (x - 1, x + 1, y - 1, y + 1))
    assert landscape.heights[150, 150] == 0
    corners = [[x + dx, y + dy, *rest] for dx in (-1, 1) for dy in (-1, 1)]
    assert landscape.knots[[0, -1]] == pytest.approx([0, problem(corners).max()])


@pytest.mark.parametrize("dim", [1, 3, 200])
@pytest.mark.parametrize("method", ["nelder-mead", "moa", "cfo"])
def test_other_dimensions_are_projected_onto_the_plane(client, method, dim):
    query = f"algorithm={method}&function=sphere&dim={dim}&budget=1010&view=-1,1,-1,1"
    header, body = unpack(client.get(f"/api/steps?{query}"))
    first = next(optviz.steps(optviz.benchmark("sphere", dim), method=method, budget=1010, seed=1))
    assert header["steps"][0]["x"] == [*first.x, 0][:2]
    assert len(body) < 2e6
    assert client.get(f"/api/landscape?{query}").status_code == 200


def test_a_slice_goes_through_the_chosen_coordinates(client):
    query = "algorithm=de&function=wood&across=4&up=1&view=0,2,-3,3"
    first = next(optviz.steps(optviz.benchmark("wood"), method="de", seed=1))
    assert unpack(client.get(f"/api/steps?{query}"))[0]["steps"][0]["x"] == list(first.x[[3, 0]])
    highest = unpack(client.get(f"/api/landscape?{query}"))[0]["knots"][-1]
    assert highest == pytest.approx(optviz.benchmark("wood")([-3, 1, 1, 0]))
    assert "x₄ and x₁" in read_link(query).plane.note


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("function=wood&across=5", "across", "from 1 to 4"),
        ("function=wood&up=1", "up", "two different"),
        ("function=booth&box=-1,1", "box", "must hold the optimum"),
        ("function=cf1-official", "function", "OPTVIZ_SIS2005"),
    ],
)
def test_a_bad_slice_box_or_function_gets_its_message(query, field, message, monkeypatch):
    monkeypatch.delenv("OPTVIZ_SIS2005", raising=False)
    assert message in read_link(query).errors[field]


@pytest.mark.parametrize("encodings", ["", "gzip, deflate", "gzip, deflate, br, zstd"])
@pytest.mark.parametrize(
    "path",
    ["/vendor/plotly/plotly.min.js", "/vendor/bootstrap/bootstrap.min.css", "/assets/shell.mjs"],
)
def test_a_file_is_sent_to_a_browser_only_once(client, path, encodings):
    headers = {"Accept-Encoding": encodings}
    with client.get(path, headers=headers) as first, client.get(path) as plain:
        assert (len(first.data) < len(plain.data)) == bool(encodings)
        if first.content_encoding == "gzip":
            assert gzip.decompress(first.data) == plain.data
    with client.get(path, headers=headers | {"If-None-Match": first.headers["ETag"]}) as again:
        assert (again.status_code, again.data) == (304, b"")
