"""How soon Explore moves, beside a bare Dash page; and what the longest runs cost a tab.

Run it with `python tasks.py bench opening`. It exits with 1 if a target is missed.
"""

import statistics
import sys

import psutil
from playwright.sync_api import Browser, Page

from tools.chromium import chromium
from tools.serving import serving

MOST_RATIO = 1.3
MOST_TAB_MB = 500
ROUNDS = 7
PLAYED_SECONDS = 30
PLAYING, CONTOUR = "[data-player][data-playing=true][data-frame]", ".contourlevel path"
LONGEST = {
    "200,000 evaluations by 4 particles": "budget=200000&p.population=4",
    "200,000 by 1,000 particles": "budget=200000&p.population=1000",
}

# From the start of the navigation to the frame after the one that first shows this.
SHOWN = """async (selector) => {
  const frame = () => new Promise(requestAnimationFrame);
  while (!document.querySelector(selector)) await frame();
  await frame();
  return performance.now() / 1000;
}"""


def new_tab(browser: Browser) -> Page:
    """In a context of its own, so its cache is empty."""
    return browser.new_page(viewport={"width": 1366, "height": 768})


def seconds_until(page: Page, link: str, selector: str) -> float:
    page.goto("about:blank")
    page.goto(link, wait_until="commit")
    return page.evaluate(SHOWN, selector)


def cold_seconds(browser: Browser, link: str, selector: str) -> float:
    with new_tab(browser) as page:
        return seconds_until(page, link, selector)


def medians(rounds: list[list[float]]) -> list[float]:
    return [statistics.median(column) for column in zip(*rounds[1:], strict=True)]  # one warms up


def tab_megabytes() -> float:
    """The resident memory of Chromium's largest page process, shared libraries included."""
    children = psutil.Process().children(recursive=True)
    pages = [child for child in children if "--type=renderer" in " ".join(child.cmdline())]
    return max(page.memory_info().rss for page in pages) / 1e6


def peak_while_playing(browser: Browser, link: str) -> float:
    with new_tab(browser) as page:
        seconds_until(page, f"{link}&speed=60", PLAYING)
        sizes = []
        for _ in range(PLAYED_SECONDS):
            page.wait_for_timeout(1000)
            sizes.append(tab_megabytes())
        return max(sizes)


def main() -> None:
    bare_page = (sys.executable, "-m", "benchmarks._bare_page")
    with serving() as address, serving(bare_page) as bare, chromium() as browser:
        pages = ((address, PLAYING), (bare, CONTOUR))
        ours, peer = medians(
            [[cold_seconds(browser, *page) for page in pages] for _ in range(ROUNDS + 1)]
        )
        print(
            f"First moving frame, cold cache: {ours:.2f} s, {ours / peer:.2f} times the "
            f"{peer:.2f} s of a bare Dash page"
        )
        met = ours / peer <= MOST_RATIO

        links = [address, *(f"{address}?{query}" for query in LONGEST.values())]
        with new_tab(browser) as page:
            short, *long = medians(
                [[seconds_until(page, link, PLAYING) for link in links] for _ in range(ROUNDS + 1)]
            )
        for name, link, seconds in zip(LONGEST, links[1:], long, strict=True):
            peak = peak_while_playing(browser, link)
            met &= peak <= MOST_TAB_MB and seconds / short <= MOST_RATIO
            print(
                f"{name}: starts in {seconds:.2f} s, {seconds / short:.2f} times the default "
                f"run's time; its tab peaks at {peak:.0f} MB"
            )
    print(f"Targets ({MOST_RATIO} times, {MOST_TAB_MB} MB): {'met' if met else 'MISSED'}")
    sys.exit(not met)


if __name__ == "__main__":
    main()
