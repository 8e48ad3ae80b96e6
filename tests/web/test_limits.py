"""Each limit, by link, request and command line; and whatever lies within them."""

import base64
import struct
import zlib
from typing import NamedTuple
from urllib.parse import urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optviz.algorithms import ALGORITHMS
from optviz.core import limits
from optviz.problems import BENCHMARKS
from optviz.web.links.compare_link import read_compare_link
from optviz.web.links.run_link import Playback, read_link
from optviz.web.links.sweep_link import read_sweep_link
from tests.helpers import ask, unpack


class Limit(NamedTuple):
    key: str
    at: str
    past: str
    message: str
    context: str  # the rest of the link
    command: str  # with {} for the value


def nested(depth):
    return "abs(" * depth + "x+y" + ")" * depth


LIMITS = {
    "budget": Limit("budget", "200000", "200001", "200,000", "", "pso booth --budget {}"),
    "population": Limit(
        "p.population", "1000", "1001", "at most 1,000", "", "pso booth --set population={}"
    ),
    "dimension": Limit("dim", "1000", "1001", "1,000", "function=sphere", "pso sphere --dim {}"),
    "length": Limit(
        "formula",
        "x+y+1." + "0" * 1994,
        "x+y+1." + "0" * 1995,
        "2,000 characters",
        "function=formula",
        "pso {}",
    ),
    "depth": Limit("formula", nested(50), nested(51), "50", "function=formula", "pso {}"),
}
RUN_ROUTES = ["steps", "outline", "seen", "take/csv", "take/python", "take/html"]


def map_file(width, height=3):
    return f"type octile\nheight {height}\nwidth {width}\nmap\n" + ("." * width + "\n") * height


BIG_MAPS = {"2,048": map_file(2049), "10 MB": map_file(3) + " " * limits.MAP_BYTES}


@pytest.mark.parametrize("limit", LIMITS.values(), ids=LIMITS)
def test_one_past_a_limit_is_refused_alike_everywhere(client, cli, tmp_path, limit):
    at, past = (f"{limit.context}&{urlencode({limit.key: value})}" for value in limit[1:3])
    assert read_link(at).errors == {}
    assert limit.message in read_link(past).errors[limit.key]
    for route in RUN_ROUTES:
        response = client.get(f"/api/{route}?{past}")
        assert (response.status_code, limit.message in response.json["error"]) == (400, True)

    watched = ["run", *limit.command.format(limit.past).split(), "--html", tmp_path / "run.html"]
    status, _, err = cli(watched)
    assert (status, limit.message in err, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize("name", ["dimension", "length", "depth"])
def test_a_study_has_the_limits_of_its_problem(client, cli, tmp_path, name):
    limit = LIMITS[name]
    past = f"{limit.context}&{urlencode({limit.key: limit.past})}"
    for read, route in ((read_compare_link, "study"), (read_sweep_link, "sweep")):
        assert limit.message in read(past).errors[limit.key]
        answer = client.post(f"/api/{route}?{past}", json={"action": "start", "viewer": "ann"})
        assert (answer.status_code, limit.message in answer.json["error"]) == (400, True)
    problem = limit.command.format(limit.past).split()[1:]
    status, _, err = cli(["compare", "pso", "de", "--out", tmp_path, "--function", *problem])
    assert (status, limit.message in err) == (2, True)


def test_a_page_starts_no_study_past_its_limit(client):
    at = "algorithms=pso,de&runs=1000&budget=100000"
    assert ask(client, at, "look").json["state"] == "idle"
    assert ask(client, at.replace("100000", "100001"), "start").json["state"] == "refused"
    sweep = client.post(
        "/api/sweep?runs=50&budget=10000000", json={"action": "start", "viewer": ""}
    )
    assert "200,000,000 evaluations" in sweep.json["message"]
    assert sweep.json["command"].startswith("optviz sweep")


@pytest.mark.parametrize("message", BIG_MAPS)
def test_a_map_past_its_limits_is_refused_as_a_file(client, cli, tmp_path, message):
    assert message in client.put("/api/map/file", data=BIG_MAPS[message]).json["error"]
    (tmp_path / "big.map").write_text(BIG_MAPS[message])
    status, _, err = cli(["run", "pso", f"path:{tmp_path / 'big.map'}"])
    assert (status, message in err) == (2, True)


def test_a_map_past_its_limits_is_refused_as_a_link(client):
    packed = zlib.compress(struct.pack(">HH", 2049, 3) + bytes(3 * 257))
    query = f"map=big~m1.{base64.urlsafe_b64encode(packed).decode()}"
    assert "2,048" in read_link(query).errors["map"]
    assert "2,048" in client.get(f"/api/map?{query}").json["error"]


def whole_range(declaration):
    if declaration.valid is None:
        return st.sampled_from(declaration.choices or ["true", "false"])
    low, high = declaration.valid
    if declaration.kind == "integer":
        high = 10**30 if high is None else high
        return (
            st.sampled_from([low, high])
            | st.integers(low, min(high, low + 60))
            | st.integers(low, high)
        )
    high = 1e308 if high is None else high
    return st.sampled_from([low, high]) | st.floats(low, high)


def some_of(parameters, prefix=""):
    ranges = {prefix + name: whole_range(each) for name, each in parameters.declared().items()}
    return st.fixed_dictionaries({}, optional=ranges)


@pytest.mark.parametrize("method", ALGORITHMS)
@settings(max_examples=15)
@given(data=st.data())
def test_any_declared_values_give_a_run_or_a_refusal_at_a_field(client, method, data):
    algorithm = ALGORITHMS[method]
    run = {
        "algorithm": st.just(method),
        "preset": st.sampled_from([preset.name for preset in algorithm.presets]),
        "function": st.sampled_from(list(BENCHMARKS)),
        "budget": st.integers(1, 300),
        "seed": st.integers(0, 2**32 - 1),
        "bounded": st.booleans(),
    }
    values = data.draw(st.fixed_dictionaries(run)) | data.draw(some_of(algorithm.parameters, "p."))
    link = read_link(urlencode(values | data.draw(some_of(Playback))))
    response = client.get(f"/api/steps?{urlencode(values)}")
    if response.status_code == 400:
        assert response.json["field"] in link.errors
        response = client.get(f"/api/steps?{link.run_query}")  # what the page plays instead
    assert 0 < unpack(response)[0]["steps"][-1]["sample"][0] <= values["budget"]
