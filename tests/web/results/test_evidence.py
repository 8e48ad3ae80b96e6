"""Compare's studies, without a browser."""

import io
import itertools
import zipfile
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import optviz
from optviz.reports.command_lines import study_command
from optviz.web.links.compare_link import read_compare_link
from optviz.web.links.run_link import read_link
from optviz.web.links.study_link import replay
from tests.helpers import ask, finished, unpack

SMALL = "algorithms=pso,de&a2.p.scale=0.5&function=sphere&also=ackley&dim=3&runs=4&budget=200"


KEYS = "algorithms function also dim shift shifted budget runs tab at a1.p.c1 a2.preset a9.x study"
WORDS = ["", "0", "1", "3", "-1", "nan", "9" * 400, "de,de", "sphere", "paper", "evidence", ","]


@given(st.dictionaries(st.sampled_from(KEYS.split()), st.sampled_from(WORDS), max_size=5))
def test_any_link_gives_a_page_and_any_request_an_answer(client, values):
    link = read_compare_link(urlencode(values))
    assert 2 <= len(link.setups) <= 6
    assert ask(client, urlencode(values), "look").status_code in (200, 400)


def test_the_page_shows_what_python_computes(client):
    report = finished(client, SMALL)["report"]
    study = optviz.compare(
        ["pso", "de:scale=0.5"], ["sphere", "ackley"], dim=3, runs=4, budget=200, jobs=1
    )
    assert report["verdict"] == study.verdict
    assert client.get(f"/api/study/markdown?{SMALL}").text == str(study)
    replay = read_link(f"{report['replays']['DE (scale 0.5)']['query']}&seed=3")
    assert not replay.errors
    last = client.get(f"/api/outline?{replay.run_query}").json["steps"] - 1
    steps = unpack(client.get(f"/api/steps?{replay.run_query}&step={last}"))[0]["steps"]
    assert steps[-1]["sample"][1] == study.runs[4 + 2]["best"]


def test_exports_hold_the_repeat_and_the_command_holds_the_criteria(client):
    query = f"{SMALL}&shifted=0.2&target=0.5"
    assert finished(client, query)["command"].endswith("--out study --target 0.5")
    text = client.get(f"/api/study/latex?{query}").text
    assert all(part in text for part in ("Sphere (3-D)", "shift 0.2)", "The two rankings"))
    bundle = zipfile.ZipFile(io.BytesIO(client.get(f"/api/study/csv?{query}").data))
    assert {"study-csv/runs.csv", "study-csv-repeat/runs.csv"} < set(bundle.namelist())


def test_a_downloaded_folder_opens_in_python_and_again_in_the_app(client, tmp_path):
    report = finished(client, SMALL)["report"]
    zipfile.ZipFile(io.BytesIO(client.get(f"/api/study/folder?{SMALL}").data)).extractall(tmp_path)
    assert optviz.open_study(tmp_path / "study").verdict == report["verdict"]

    def upload(*names):
        files = {n: (io.BytesIO((tmp_path / "study" / n).read_bytes()), n) for n in names}
        return client.put("/api/saved", data=files).json

    opened = ask(client, upload("plan.json", "runs.jsonl")["page"].removeprefix("compare?")).json
    assert (opened["state"], opened["report"]["tables"]) == ("complete", report["tables"])
    assert ask(client, upload("plan.json")["page"].partition("?")[2]).json["state"] == "unfinished"
    assert "no plan.json" in upload("runs.csv")["error"]
    assert "no saved study" in ask(client, urlencode({"study": tmp_path / "study"})).json["error"]


@pytest.mark.parametrize(
    ("query", "limit"),
    [("runs=1000&budget=70000", "200,000,000 evaluations"), ("runs=9000&budget=1", "20,000 runs")],
)
def test_past_a_limit_the_page_gives_the_command(client, query, limit):
    answer = ask(client, query, "start").json
    assert (answer["state"], answer["done"]) == ("refused", 0)
    assert limit in answer["message"]
    assert answer["command"].startswith("optviz compare pso de moa cfo --function langermann")


def test_a_large_study_waits_to_be_started_and_stops_when_it_is_edited(client):
    large = "runs=1000&budget=30000"
    assert ask(client, large).json["state"] == "idle"
    assert ask(client, large, "start").json["state"] == "running"
    ask(client, "runs=999&budget=30000", instead=large)
    assert ask(client, large, "look").json["state"] == "idle"


def test_a_run_too_long_to_watch_is_offered_as_a_command(client):
    replay = ask(client, "budget=300000", "look").json["report"]["replays"]["PSO"]
    assert "200,000" in replay["refusal"]
    assert replay["command"] == "optviz run pso langermann --preset default --budget 300000"


def test_a_form_on_another_site_cannot_start_a_study(client):
    sent = client.post(
        "/api/study", data='{"action": "start", "viewer": ""}', content_type="text/plain"
    )
    assert sent.status_code == 400


def test_a_saved_run_of_a_function_that_is_not_here_says_why_it_cannot_be_watched():
    plan = read_compare_link("").plan
    elsewhere = plan.cases[0].model_copy(update={"function": "unheard-of"})
    assert "Unknown function" in replay(plan.entrants[0], elsewhere)["refusal"]


@pytest.mark.parametrize(
    ("query", "dim"),
    [("function=wood&also=sphere", None), ("function=wood&also=sphere&dim=4", "4"), ("", None)],
)
def test_a_command_gives_the_dimension_only_if_its_functions_share_one(query, dim):
    words = study_command(read_compare_link(query).plan).split()
    assert dict(itertools.pairwise(words)).get("--dim") == dim
