"""Sensitivity's links and routes, without a browser."""

import io
import time
import zipfile
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.core.runner import Run
from optviz.studies.sweeps.axes import variables
from optviz.web.links.compare_link import read_compare_link
from optviz.web.links.run_link import read_link
from optviz.web.links.sweep_link import read_sweep_link


def ask(client, query, action="watch", **view):
    return client.post(f"/api/sweep?{query}", json={"action": action, "viewer": "a", "view": view})


def finished(client, query, **view):
    deadline = time.monotonic() + 60
    while (answer := ask(client, query, **view).json)["state"] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert answer["state"] == "complete"
    return answer["report"]


def test_a_bare_link_is_the_example_and_says_so_in_the_address():
    link = read_sweep_link("")
    assert (link.errors, link.plan.size, link.plan.cases[0].budget) == ({}, 12 * 12 * 10, 1500)
    assert read_sweep_link(urlencode(link.defaults)).plan == link.plan


@pytest.mark.parametrize("method", ALGORITHMS)
def test_every_parameter_can_be_chosen_with_no_more_said(method):
    for name in variables(ALGORITHMS[method]):
        link = read_sweep_link(urlencode({"algorithm": method, "x": name}))
        assert (link.errors, link.plan.sweep.axes[0].name) == ({}, name)
    assert not read_sweep_link(f"algorithm={method}&tab=two").errors


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("x=inertai", "x", "Did you mean 'inertia'"),
        ("tab=two&x=c1&y=c1+c2", "y", "already varies"),
        ("x.to=abc", "x.to", "to must be a number"),
        ("x.count=1", "x.count", "from 2 to 200"),
        ("x.log=true", "x.log", "must start above 0"),
        ("x.from=20&x.to=30", "x.from", "No setting of this sweep can be run"),
        ("tab=two&x.count=200&y.count=200", "y.count", "at most 5,000 cells"),
        ("tab=sobol&samples=100", "samples", "power of two"),
        ("tab=each&algorithm=moa&skip=radius,queue_length,random_radius", "skip", "at least one"),
        ("tab=starts&algorithm=nm-pso&dim=3", "dim", "two dimensions"),
        ("p.c1=-1", "p.c1", "c1 must be"),
        ("metric=speed", "metric", "one of"),
    ],
)
def test_a_bad_value_gets_its_message_and_the_rest_is_kept(query, field, message):
    link = read_sweep_link(f"{query}&shift=0.1")
    assert list(link.errors) == [field]
    assert message in link.errors[field]
    assert link.plan.cases[0].shift == 0.1


def test_a_range_may_be_typed_from_either_end():
    link = read_sweep_link("x.from=2&x.to=0.8&x.count=2")
    assert (link.errors, link.plan.sweep.axes[0].values) == ({}, (0.8, 2))


KEYS = "algorithm function dim tab x y x.from x.to y.count x.log samples skip p.c1 runs x0 study"
WORDS = ["", "0", "3", "-1", "nan", "1e99", "de", "c1", "mutation", "two", "each", "starts", "true"]


@given(st.dictionaries(st.sampled_from(KEYS.split()), st.sampled_from(WORDS), max_size=6))
def test_any_link_gives_a_page_and_any_request_an_answer(client, values):
    assert read_sweep_link(urlencode(values)).plan.size
    assert ask(client, urlencode(values), "look", pick="0,²,99999999999").status_code in (200, 400)


@pytest.mark.parametrize(
    "query",
    [
        "algorithm=de&preset=paper&p.population=9&x=scale&x.count=4&dim=3&shift=0.1&runs=3",
        "tab=two&algorithm=moa&x=radius&x.count=4&y=random_radius&runs=3",
        "tab=sobol&algorithm=moa&samples=8",
        "tab=starts&algorithm=nelder-mead&samples=3",
    ],
)
def test_a_cells_number_is_that_of_the_runs_that_it_opens(client, query):
    report = finished(client, f"{query}&function=ackley&budget=150", pick="2,3")
    for pick in report["picks"]:
        links = [read_link(f"{pick['replay']['query']}&seed={run['seed']}") for run in pick["runs"]]
        errors = [Run(link.setup).finish().fun for link in links]
        shown = float(pick["result"].split()[-1].replace("−", "-").lstrip("≤"))
        assert shown == pytest.approx(max(1e-8, sorted(errors)[len(errors) // 2]), rel=5e-3)
        assert not any(link.errors for link in links)

    race = read_compare_link(report["race"])
    first = [
        read_link(f"{p['replay']['query']}&seed={p['runs'][0]['seed']}") for p in report["picks"]
    ]
    assert [Run(s).finish().fun for s in race.setups] == [Run(f.setup).finish().fun for f in first]


def test_the_page_and_its_folder_hold_what_python_computes(client, tmp_path):
    query = "p.inertia=1&x=inertia&x.count=3&budget=200&runs=3&metric=ert&target=1"
    report = finished(client, query)
    more = {"budget": 200, "runs": 3, "metric": "ert", "target": 1}
    sweep = optviz.sweep("pso:inertia=1", "sphere", "inertia=0:1.2:3", jobs=1, **more)
    assert client.get(f"/api/sweep/markdown?{query}").text == str(sweep)
    zipfile.ZipFile(io.BytesIO(client.get(f"/api/sweep/folder?{query}").data)).extractall(tmp_path)
    saved = optviz.open_study(tmp_path / "study", metric="ert", target=1)
    assert (saved.verdict, saved.check) == (report["verdict"], sweep.check)

    names = ("plan.json", "runs.jsonl")
    files = {name: (io.BytesIO((tmp_path / "study" / name).read_bytes()), name) for name in names}
    page, _, opened = client.put("/api/saved", data=files).json["page"].partition("?")
    assert page == "sensitivity"
    assert finished(client, f"{opened}&metric=ert&target=1")["verdict"] == sweep.verdict
    wrong_page = client.post(f"/api/study?{opened}", json={"action": "look", "viewer": "a"})
    assert "Sensitivity page" in wrong_page.json["error"]
