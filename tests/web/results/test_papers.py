"""The Papers page's links and routes, without a browser."""

import time
from urllib.parse import urlencode

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from optviz.core import limits
from optviz.core.runner import Run
from optviz.papers.registry import TABLES
from optviz.web.links.compare_link import read_compare_link
from optviz.web.links.papers_link import read_papers_link
from optviz.web.links.run_link import read_link
from optviz.web.results.papers import recorded_details


def ask(client, query, action="start"):
    return client.post(f"/api/row?{query}", json={"action": action, "viewer": "a"})


@pytest.mark.parametrize("table", [name for name in TABLES if name not in ("moa-7", "moa-8")])
def test_every_row_can_be_watched_and_rerun_plain_or_shifted(table):
    for row in TABLES[table].rows:
        details = recorded_details(TABLES[table], row)
        for column, experiment in zip(details["columns"], row.experiments, strict=True):
            link = read_link(column["watch"])
            (entrant,), (case,) = experiment.plan().entrants, experiment.plan().cases
            assert not link.errors
            assert link.setup.parameters.model_dump() == entrant.parameters[case.dim]
            assert (link.setup.problem.box, link.setup.bounded) == (case.box, case.bounded)
        assert (
            not details["race"] or not read_compare_link(details["race"].partition("?")[2]).errors
        )
        query = urlencode({"table": table, "row": row.key, "rerun": "shifted"})
        plans = read_papers_link(query).place.plans()
        assert {plan.shift for plan in plans} == {0.2}
        assert 0 < sum(plan.evaluations for plan in plans) <= limits.PAGE_STUDY_EVALUATIONS


def test_a_rerun_is_of_the_runs_that_it_offers_to_watch(client):
    query, deadline = "table=moa-3&row=F6&rerun=shifted&runs=3&seed=7", time.monotonic() + 90
    while (answer := ask(client, query).json)["state"] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert answer["command"] == "optviz reproduce moa-3 --row F6 --runs 3 --seed 7 --shift 0.2"
    report = answer["report"]
    cell, watch = report["lines"][0]["cells"][1], report["details"]["columns"][1]["watch"]
    values = [Run(read_link(f"{watch}&seed={seed}").setup).finish().fun for seed in (7, 8, 9)]
    assert cell["value"] == pytest.approx(np.mean(values))
    assert Run(read_link(watch).setup).finish().fun == np.median(values)
    assert (cell["verdict"], cell["runs"]) == ("unjudged", "3 runs, not 30")


def test_a_large_rerun_waits_and_one_past_the_limit_is_refused(client):
    waiting = ask(client, "table=ao-chi-5&row=f1&rerun=same", "watch").json
    assert (waiting["state"], waiting["cost"][:41]) == (
        "idle",
        "60 runs, with up to 6,000,000 evaluations",
    )
    refused = ask(client, "table=ao-chi-5&row=f5&rerun=same&runs=101").json
    assert (refused["state"], "202,000,000" in refused["message"]) == ("refused", True)


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("table=moa-9", "table", "Unknown table"),
        ("paper=mao", "paper", "Did you mean 'moa'"),
        ("table=moa-4&row=F20", "row", "Unknown row"),
        ("row=F1&runs=0", "runs", "runs must be"),
    ],
)
def test_a_bad_value_gets_its_message(query, field, message):
    errors = read_papers_link(query).errors
    assert (list(errors), message in errors[field]) == ([field], True)


KEYS = "table paper row rerun runs seed shift study"
WORDS = ["", "1", "-1", "1e99", "moa", "moa-3", "liu-wang-7", "F1", "same", "shifted"]


@given(st.dictionaries(st.sampled_from(KEYS.split()), st.sampled_from(WORDS), max_size=5))
def test_any_link_gives_a_page_and_any_request_an_answer(client, values):
    assert read_papers_link(urlencode(values)).place.paper
    assert ask(client, urlencode(values), "look").status_code in (200, 400)
