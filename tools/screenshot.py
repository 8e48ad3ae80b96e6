"""Takes the manual's pictures: `python -m tools.screenshot`."""

from tools.chromium import chromium
from tools.serving import ROOT, serving

# For each picture: its link, and what shows that the page is ready.
PICTURES = {
    "explore": ("?algorithm=pso&function=langermann&seed=1&step=22", "mjx-container"),
    "compare": ("compare?tab=evidence", "#evidence[data-state=complete]"),
    "paths": ("paths?algorithm=pso&seed=1&step=24", "mjx-container"),
    "papers": ("papers", ".paper-grid"),
    "sensitivity": ("sensitivity", "#sweep[data-state=complete]"),
}
ANIMATION = "?algorithm=pso&function=langermann&seed=1&step=0&speed=3&follow=false"

if __name__ == "__main__":
    with serving() as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for name, (link, ready) in PICTURES.items():
            page.goto(address + link)
            page.wait_for_selector(ready)
            page.wait_for_load_state("networkidle")
            page.screenshot(path=ROOT / "docs" / f"{name}.png")

        page.goto(address + ANIMATION)
        page.wait_for_selector("[data-player]")
        page.get_by_role("button", name="Export").click()
        page.get_by_label("Steps", exact=True).fill("36")
        with page.expect_download(timeout=0) as download:
            page.get_by_role("button", name="GIF", exact=True).click()
        download.value.save_as(ROOT / "docs" / "swarm.gif")
