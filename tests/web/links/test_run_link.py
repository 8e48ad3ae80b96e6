"""Explore's links, without a browser."""

from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from optviz.web.links.run_link import read_link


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
