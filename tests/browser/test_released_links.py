"""Released links in a browser: one of every page, and the keys that only scripts read."""

import pytest
from playwright.sync_api import expect

from tests.browser.sensitivity import Sensitivity
from tests.promises.releases import recorded

LESSON, MAP = (
    given for release, kind, given, _ in recorded() if (release, kind) == ("10813c0", "code")
)


@pytest.mark.parametrize(
    ("link", "frame", "evaluations"),
    [
        ("?algorithm=moa&function=damavandi&seed=1&budget=2000&p.radius=0.1&step=9", 9, "32"),
        (f"paths?map={MAP}&start=0,0&goal=11,7&points=2&algorithm=ga&seed=3&step=4", 4, "40"),
        (f"lessons?lesson={LESSON}&stop=1", 3, "40"),
    ],
    ids=["explore", "paths", "lessons"],
)
def test_a_run_opens_at_its_step(explore, link, frame, evaluations):
    explore.page.goto(explore.address + link)
    explore.expect_frame(frame)
    expect(explore.page.locator("[data-tally=evaluations] dd")).to_have_text(evaluations)


def test_a_game_keeps_its_guesses(explore):
    explore.page.goto(f"{explore.address}?function=booth&you=0,0,1,2&tries=5")
    game = explore.page.locator("#game")
    expect(game).to_have_attribute("data-guesses", "2")
    expect(game).to_contain_text("3 tries left")
    explore.page.goto(f"{explore.address}?function=booth&you=0,0,1,2&tries=5&revealed=true")
    expect(game.locator("tbody tr").first).to_contain_text("You")


def test_a_race_opens_at_its_evaluations_and_a_study_on_its_function(compare):
    compare.race("algorithms=pso,de&budget=200&stride=20&at=60").expect_evaluations(60)
    compare.study("algorithms=pso,de&runs=2&budget=60&also=booth&show=booth")
    expect(compare.page.locator(".cases [aria-pressed=true]")).to_have_attribute("value", "booth")


def test_a_sweep_keeps_its_chosen_cells_and_parameter(explore):
    sensitivity = Sensitivity(explore.page, explore.address)
    sensitivity.sweep("x=c1&x.from=1&x.to=3&x.count=3&runs=2&budget=60&pick=2,0")
    expect(sensitivity.pick("A")).to_contain_text("c1 = 3")
    expect(sensitivity.pick("B")).to_contain_text("c1 = 1")
    sensitivity.sweep("tab=sobol&algorithm=moa&samples=16&budget=20&against=radius")
    expect(explore.page.get_by_label("Against")).to_have_value("radius")


def test_a_papers_row_opens_with_its_rerun(explore):
    explore.page.goto(f"{explore.address}papers?table=fan-zahara-12&row=4&rerun=same&runs=2")
    expect(explore.page.locator(".drawer .study")).to_have_attribute("data-state", "complete")
