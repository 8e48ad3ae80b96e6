from playwright.sync_api import expect

import optviz
from optviz.papers.results import recorded
from tests.browser.compare import number


def test_a_table_opens_on_recorded_results_and_leads_to_others_and_to_notes(explore):
    page = explore.page
    page.goto(f"{explore.address}papers")
    cell = page.locator("[data-row=F5] td").first
    expect(cell.locator(".paper")).to_have_text("−957")
    mean = recorded("moa").runs["moa-f5-moa"].best.mean()
    assert number(cell.locator(".ours").inner_text()) == round(mean, 1)
    expect(cell).to_contain_text("200 runs")
    expect(page.locator("#paper-foot")).to_contain_text("optviz reproduce moa")

    page.get_by_title("Table 5. Functions with many minima").click()
    expect(page.locator("[data-row=f10] td").first).to_contain_text("impossible as printed")
    page.get_by_title("Table 9. Against").click()
    expect(page.locator("[data-row=f1] [data-verdict=quoted]")).to_have_count(7)
    page.get_by_title("Table 7. CEC").click()
    expect(page.locator(".verdict")).to_contain_text("does not say exactly which")
    page.get_by_role("button", name="Notes").first.click()
    expect(page.locator(".notes td", has_text="Helical valley")).to_be_visible()
    page.go_back()
    expect(page.locator("#paper-table")).to_be_empty()


def test_a_row_is_rerun_then_shifted_and_watched(compare):
    page = compare.page
    page.goto(f"{compare.address}papers?table=fan-zahara-12")
    compare.field("runs").fill("11")
    page.get_by_role("button", name="4. Booth").click()
    rerun, study = page.locator(".rerun"), page.locator(".drawer .study")
    page.get_by_role("button", name="Rerun", exact=True).click()
    expect(study).to_have_attribute("data-state", "complete")
    expect(rerun.locator("td").first).to_contain_text("agrees 11 runs, not 100")

    page.get_by_role("button", name="Rerun shifted").click()
    expect(rerun).to_contain_text("Shifted by 0.2")
    expect(rerun.locator("td").last).to_contain_text("no verdict 11 runs, not 100")
    compare.until(lambda: compare.link.get("rerun") == "shifted")
    page.reload()
    expect(study).to_have_attribute("data-state", "complete")
    page.get_by_role("link", name="Watch the median run").first.click()
    compare.player.wait_for()
    page.keyboard.press("End")
    problem = optviz.benchmark("booth", shift=0.2, box=(-50, 50))
    protocol = {"method": "nelder-mead", "preset": "paper", "bounded": False}
    runs = [optviz.minimize(problem, seed=seed, **protocol) for seed in range(1001, 1012)]
    median = sorted(runs, key=lambda run: run.fun)[5]
    expect(page.locator("[data-tally=evaluations] dd")).to_have_text(str(median.nfev))

    page.go_back()
    page.get_by_role("link", name="Watch them race").click()
    expect(compare.panes).to_have_count(4)
