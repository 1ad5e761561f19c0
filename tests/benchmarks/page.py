"""The page, against a bare slider under stock Voila (see page_browser.py for the two clocks).

Each figure is taken on the overview at 1366 × 768, with the first 5,000 symbols of a real sequence
at order 4. The baseline and our page take turns, so both meet the same load.
"""

from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from benchmarks import page_motion
from benchmarks.figure import Figure
from benchmarks.page_browser import (
    LENGTH,
    SOURCES,
    Baseline,
    MeteredOverview,
    Overview,
    Widgets,
    widgets_notebook,
)
from benchmarks.stock import stock_voila
from browser.conftest import CHROMIUM
from real_symbols import symbols_in
from servers import dhviz_server

LONG = 100_000


def figures(data, sizes):
    casas, unix = (symbols_in(data, file)[:LENGTH] for file in SOURCES.values())
    with (
        stock_voila() as stock,
        stock_voila(widgets_notebook(casas)) as notebook,
        dhviz_server() as ours,
        sync_playwright() as playwright,
        playwright.chromium.launch(**CHROMIUM) as browser,
    ):
        yield from opening(browser, stock, ours, casas, sizes)
        with Baseline(browser, stock) as baseline:
            with Overview(browser, ours, casas) as overview:
                yield from changes(baseline, overview, "CASAS", sizes)
                times = in_turns(baseline.change, overview.jump, sizes.jumps)
                yield from ratios("A jump (CASAS)", times)
                yield from page_motion.play(overview, sizes)
                yield from page_motion.drags(overview, sizes)
            with Widgets(browser, notebook) as widgets:
                yield from changes(baseline, widgets, "separate widgets", sizes)
            with Overview(browser, ours, unix) as overview:
                yield from changes(baseline, overview, "Unix", sizes, is_held_to_frame=False)
                yield from long_sequence(baseline, overview, data, sizes)


def opening(browser, stock, ours, symbols, sizes):
    """From the start of the navigation, in a new window with an empty cache and a new kernel.

    The baseline is open when it shows its slider, and the dashboard when it shows four views.
    The first visit to each server is not timed: it compiles the bytecode, and counts the bytes.
    """
    with Baseline(browser, stock), MeteredOverview(browser, ours, symbols) as metered:
        megabytes = metered.bytes / 1e6

    def time_to_open(kind, *arguments):
        with kind(browser, *arguments) as tab:
            return tab.opening

    times = in_turns(
        lambda: time_to_open(Baseline, stock),
        lambda: time_to_open(Overview, ours, symbols),
        sizes.openings,
    )
    yield from ratios("Opening, until four views are drawn", times, frame=1.3, raster=2)
    yield Figure("Opening: over the websocket", megabytes, " MB", at_most=3)


def changes(baseline, page, source, sizes, is_held_to_frame=True):
    """One arrow key each. The targets for the frame's end are set on the CASAS events."""
    step, gamma = (1, 2) if is_held_to_frame else (None, None)
    times = in_turns(baseline.change, page.step, sizes.steps)
    yield from ratios(f"A step ({source})", times, frame=step, raster=2)
    yield from ratios(f"A step, 95th percentile ({source})", times, raster=3, summary=percentile_95)
    times = in_turns(baseline.change, page.new_gamma, sizes.gammas)
    yield from ratios(f"A new γ ({source})", times, frame=gamma, raster=5)


def long_sequence(baseline, overview, data, sizes):
    """The same at the page's limit, on the characters of alice29.txt, which are uploaded."""
    overview.upload((data / "alice29.txt").read_text("utf-8")[:LONG], LONG)
    overview.jump()
    for work, change in {"A step": overview.step, "A new γ": overview.new_gamma}.items():
        times = in_turns(baseline.change, change, sizes.jumps)
        yield from ratios(f"{work} at {LONG:,} symbols", times)


def in_turns(baseline, ours, rounds):
    return list(zip(*((baseline(), ours()) for _ in range(rounds)), strict=True))


def percentile_95(times):
    return quantiles(times, n=20, method="inclusive")[-1]


def ratios(work, times, frame=None, raster=None, summary=median):
    """The same `summary` of both pages' times, on each clock, with that clock's target."""
    for name, clock, at_most in [(work, "frame", frame), ("  with rasterising", "raster", raster)]:
        baseline, ours = (summary([each[clock] for each in page]) for page in times)
        detail = f"{ours:,.0f} ms against {baseline:,.0f} ms"
        yield Figure(name, ours / baseline, at_most=at_most, detail=detail)
