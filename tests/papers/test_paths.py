"""The MOA paper's tasks P1–P12, against the lengths of the shortest paths at any angle."""

import csv
import math

import pytest

import optviz
from optviz.papers.li_et_al import JOURNEYS
from optviz.papers.registry import TABLES
from optviz.papers.results import recorded
from optviz.problems.paths.atlas import FOLDER_VARIABLE
from optviz.web.links.run_link import read_link
from optviz.web.results.papers import recorded_details
from tests.helpers import authors_data

LOWER_BOUNDS = [
    264.07,
    249.58,
    275.47,
    245.95,
    217.09,
    131.63,
    154.09,
    216.19,
    269.63,
    245.64,
    195.30,
    140.60,
]


@pytest.fixture
def maps(monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(authors_data("maps")))


@pytest.mark.parametrize(("journey", "bound"), list(zip(JOURNEYS, LOWER_BOUNDS, strict=True)))
def test_no_clear_path_is_shorter_than_the_bound(maps, journey, bound):
    problem = journey.problem()
    assert bound < problem.grid_length < bound * 1.083 + 2  # a grid's worst angle, and its corners
    settings = {"method": "moa", "preset": "paper", "budget": 3250}
    routes = (problem.route(optviz.minimize(problem, seed=s, **settings).x) for s in range(30))
    route = next(each for each in routes if each.feasible and not len(each.slips))
    assert route.length + math.dist(journey.start, route.samples[0]) >= bound


def test_no_recorded_feasible_path_is_shorter_than_the_bound():
    """But for the first step, which eq. 8 leaves out: t = 0.001 of at most 6 × (P₁ − start)."""
    runs, first_step = recorded("moa").runs, 0.006 * math.dist((25, 160), (258, 0))
    for row, bound in zip(TABLES["moa-7"].rows, LOWER_BOUNDS, strict=True):
        found = [runs[each.name].best[runs[each.name].feasible] for each in row.experiments]
        shortest = min(lengths.min() for lengths in found if len(lengths))
        assert bound - first_step <= shortest < 1.05 * bound


def test_a_row_is_reproduced_under_the_papers_protocol(maps, cli, tmp_path):
    assert cli(f"reproduce moa --row P6 --runs 2 --jobs 1 --out {tmp_path}")[0] == 0
    cells = csv.DictReader((tmp_path / "cells.csv").read_text("utf-8").splitlines())
    ours = {cell["table"]: cell for cell in cells if cell["column"] == "MOA"}
    problem = optviz.path_problem("den520d", (25, 160), (140, 220), 5)
    runs = [
        optviz.minimize(problem, method="moa", options={"queue_length": 10}, budget=3250, seed=s)
        for s in (1, 2)
    ]
    lengths = [run.fun for run in runs if problem.route(run.x).feasible]
    assert float(ours["moa-7"]["ours"]) == pytest.approx(sum(lengths) / len(lengths))
    assert (ours["moa-7"]["printed"], float(ours["moa-8"]["ours"])) == ("141.1", 50 * len(lengths))


def test_with_the_maps_a_row_can_be_watched(maps):
    for column in recorded_details(TABLES["moa-8"], TABLES["moa-8"].rows[6])["columns"]:
        link = read_link(column["watch"])
        assert not link.errors
        assert (link.setup.population, link.setup.budget, link.setup.problem.goal) == (
            65,
            3250,
            (110, 40),
        )


def test_without_them_it_says_what_is_needed_and_other_maps_do_not_pass(cli, tmp_path):
    details = recorded_details(TABLES["moa-7"], TABLES["moa-7"].rows[0])
    assert "den520d.map" in details["lacking"]
    assert "316.4" in cli("reproduce moa-7 --recorded")[1]
    (tmp_path / "den520d.map").write_text("type octile\nheight 1\nwidth 2\nmap\n..")
    assert "not the Moving AI map" in cli(f"reproduce moa-7 --row P1 --maps {tmp_path}")[2]
