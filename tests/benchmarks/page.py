"""The page, against a Voila page with one slider and one label (see page_browser.py).

Each figure is taken on the overview at 1366 × 768, with the first 5,000 symbols of a real sequence
at order 4. The baseline and the dashboard take turns, so both meet the same load.
"""

from statistics import median, quantiles

from benchmarks import page_memory, page_motion
from benchmarks.figure import Figure
from benchmarks.page_browser import (
    LENGTH,
    SOURCES,
    Baseline,
    MeteredOverview,
    Overview,
    browser_and_servers,
)
from real_symbols import symbols_in

OPENINGS, STEPS, GAMMAS, JUMPS = 5, 60, 22, 20
LONG = 100_000


def figures(data):
    sequences = {source: symbols_in(data, file) for source, file in SOURCES.items()}
    with browser_and_servers() as (browser, plain, ours):
        yield from opening(browser, plain, ours, sequences["CASAS"][:LENGTH])
        for source, symbols in sequences.items():
            shown = symbols[:LENGTH]
            with Baseline(browser, plain) as baseline, Overview(browser, ours, shown) as overview:
                yield from changes(baseline, overview, source)
                yield from page_motion.play(overview, source)
                yield from page_motion.drags(overview, source)
        with Baseline(browser, plain) as baseline, Overview(browser, ours, "ab", 0) as overview:
            yield from long_sequence(baseline, overview, data)
        yield from page_memory.figures(browser, ours, list(sequences.values()))


def opening(browser, plain, ours, symbols):
    """From the start of the navigation, in a new window with an empty cache and a new kernel.

    The baseline is open when its slider is painted, and the dashboard when all four views are.
    The first visit to each server is not timed: it compiles the bytecode, and counts the bytes.
    """
    with Baseline(browser, plain), MeteredOverview(browser, ours, symbols) as metered:
        megabytes = metered.bytes / 1e6

    def time_to_open(kind, *arguments):
        with kind(browser, *arguments) as tab:
            return tab.opening

    times = in_turns(
        lambda: time_to_open(Baseline, plain),
        lambda: time_to_open(Overview, ours, symbols),
        OPENINGS,
    )
    yield ratio("Opening, until four views are drawn", times, at_most=2)
    yield Figure("Opening: over the websocket", megabytes, " MB", at_most=3)


def changes(baseline, overview, source):
    """One arrow key each. A jump is one click on a chart, to a step that nothing foretold."""
    times = in_turns(baseline.change, overview.step, STEPS)
    yield ratio(f"One step, median ({source})", times, at_most=2)
    yield ratio(f"One step, 95th percentile ({source})", times, 3, percentile_95)
    yield ratio(f"A jump, median ({source})", in_turns(baseline.change, overview.jump, JUMPS))
    times = in_turns(baseline.change, overview.new_gamma, GAMMAS)
    yield ratio(f"A new γ, median ({source})", times, at_most=5)


def long_sequence(baseline, overview, data):
    """The same at the page's limit, on the characters of alice29.txt, which are uploaded."""
    overview.upload((data / "alice29.txt").read_text("utf-8")[:LONG], LONG)
    overview.jump()
    yield ratio(f"One step at {LONG:,} symbols", in_turns(baseline.change, overview.step, JUMPS))
    times = in_turns(baseline.change, overview.new_gamma, GAMMAS)
    yield ratio(f"A new γ at {LONG:,} symbols", times)


def in_turns(baseline, ours, rounds):
    return list(zip(*((baseline(), ours()) for _ in range(rounds)), strict=True))


def percentile_95(times):
    return quantiles(times, n=20, method="inclusive")[-1]


def ratio(work, times, at_most=None, summary=median):
    """The same `summary` of both pages' times."""
    baseline, ours = map(summary, times)
    detail = f"{ours:,.0f} ms against {baseline:,.0f} ms"
    return Figure(work, ours / baseline, at_most=at_most, detail=detail)
