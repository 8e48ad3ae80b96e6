"""Sensitivity's studies, without a browser."""

import io
import zipfile
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import optviz
from optviz.core.runner import Run
from optviz.web.links.compare_link import read_compare_link
from optviz.web.links.run_link import read_link
from optviz.web.links.sweep_link import read_sweep_link
from tests import helpers


def ask(client, query, action="watch", **view):
    return helpers.ask(client, query, action, route="sweep", view=view)


def finished(client, query, **view):
    return helpers.finished(client, query, route="sweep", view=view)["report"]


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
