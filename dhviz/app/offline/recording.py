"""What the page would show at each step, view and γ, written down once.

A *track* holds the regions that depend on one view, on one γ, on both or on neither. For each
region it lists, step by step, a place in that region's pool of distinct texts.
"""

import base64
import gzip
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping

from dhviz.app import frame
from dhviz.app.accuracy_panel import AccuracyMap
from dhviz.app.count_panels import ProductPanel, TriePanel
from dhviz.app.cursor import Cursor, scrubber
from dhviz.app.inputs import button
from dhviz.app.overview import Overview
from dhviz.app.page import FRAME, Page
from dhviz.app.state import State
from dhviz.app.time_panels import RegretPanel, WeightsPanel
from dhviz.symbols import Progress
from dhviz.views.accuracy_map import AccuracyGrid, accuracy_grid
from dhviz.views.html import join, tag
from dhviz.views.weights import GAMMAS

KINDS = (Overview, TriePanel, ProductPanel, WeightsPanel, RegretPanel)
TABS = {kind.tab.view: kind for kind in KINDS if kind.tab}
TITLES = dict(kind.tab for kind in KINDS if kind.tab)
ANY = "*"
BLOCK = 40  # texts compressed together; the browser unpacks only the blocks that it shows

Track = tuple[str, object]  # a view and a γ, either of which may be ANY


def record(state: State, steps: range, progress: Progress | None = None) -> dict[str, object]:
    plain = state.changed({"phase": "", "hide": ""})
    gammas = sorted({*GAMMAS, state.run.gamma})
    by_gamma = [plain.changed({"gamma": gamma}) for gamma in gammas]
    pages = {view: [Page(each.changed({"view": view})) for each in by_gamma] for view in TABS}

    pools: dict[str, dict[str, int]] = defaultdict(dict)
    tracks: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))

    def write(track: Track, regions: Mapping[str, str]) -> None:
        for name, text in regions.items():
            place = pools[name].setdefault(text, len(pools[name]))
            tracks[_key(*track)][name].append(place)

    for track, regions in _fixed(pages, steps):
        write(track, regions)
    for done, n in enumerate(steps, start=1):
        write((ANY, ANY), {"scrubber": scrubber(n, state.run.length, steps)})
        for track, regions in _at(n, pages):
            write(track, regions)
        if progress:
            progress(done, len(steps))
    return {
        "first": steps[0],
        "last": steps[-1],
        "length": state.run.length,
        "view": state.settings.view if state.settings.view in TABS else "overview",
        "gamma": repr(state.run.gamma),
        "block": BLOCK,
        "tracks": _packed(tracks),
        "pools": {name: _blocks(list(pool)) for name, pool in pools.items()},
    }


def _fixed(pages: dict[str, list[Page]], steps: range) -> Iterator[tuple[Track, dict[str, str]]]:
    states = [page.state for page in pages["overview"]]
    yield (ANY, ANY), {"frame": FRAME, "source": _source(states[0], steps)}
    for state in states:
        yield (ANY, state.run.gamma), {"sliders": _gamma_buttons(state, states)}
    grid = accuracy_grid(states[0].run)
    for page in pages["weights"]:
        yield ("weights", page.state.run.gamma), page.feature(AccuracyMap).drawn(grid)
    for view, same_view in pages.items():
        main = same_view[0].feature(TABS[view]).main()
        yield (view, ANY), {"main": main, "tabs": frame.tabs(TITLES, view)}
        for page in same_view:
            yield (view, f"{page.state.run.gamma} dark"), _dark_charts(page, grid)


def _dark_charts(page: Page, grid: AccuracyGrid) -> dict[str, str]:
    """Style sheets recolour everything else."""
    drawn = {}
    for is_dark in (True, False):
        page.is_dark = is_dark
        drawn[is_dark] = page.feature(WeightsPanel).regions() | page.feature(RegretPanel).regions()
        if page.state.settings.view == "weights":
            drawn[is_dark] |= page.feature(AccuracyMap).drawn(grid)
    return {name: text for name, text in drawn[True].items() if text != drawn[False][name]}


def _at(n: int, pages: dict[str, list[Page]]) -> Iterator[tuple[Track, dict[str, str]]]:
    for view, same_view in pages.items():
        for page in same_view:
            page.change(step=n)
            gamma = page.state.run.gamma
            if view == "overview":
                yield (ANY, gamma), _only(page.feature(Cursor).regions(), "tape", "sentence")
            for kind in (ProductPanel, WeightsPanel, RegretPanel):
                yield (view, gamma), page.feature(kind).regions()
        yield (view, ANY), same_view[0].feature(TriePanel).regions()


def _only(regions: dict[str, str], *names: str) -> dict[str, str]:
    return {name: regions[name] for name in names}


def _source(state: State, steps: range) -> str:
    length = state.run.length
    held = f"steps {steps[0]:,} to {steps[-1]:,} of {length:,}"
    if len(steps) == length + 1:
        held = f"all {length:,} steps"
    title = tag("div.row", tag("b", state.sample.title), f"A recording of {held}.")
    return join(title, tag("p.hint", state.sample.note))


def _gamma_buttons(chosen: State, states: list[State]) -> str:
    run = chosen.run
    buttons = (
        button(
            f"{each.run.gamma:.10g}",
            "set.gamma",
            repr(each.run.gamma),
            kind="primary" if each is chosen else "",
            aria_pressed=str(each is chosen).lower(),
        )
        for each in states
    )
    hint = f"{run.experts} experts; β = {run.beta:.4g}" + ", tuned to γ" * run.is_tuned
    row = tag("div.row", tag("b", "γ"), buttons, role="group", aria_label="The discount, γ")
    return tag("div", row, tag("div.hint", hint))


def _key(view: str, gamma: object) -> str:
    return f"{view} {gamma}"


def _blocks(texts: list[str]) -> list[str]:
    return [_packed(texts[start : start + BLOCK]) for start in range(0, len(texts), BLOCK)]


def _packed(value: object) -> str:
    text = json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    return base64.b64encode(gzip.compress(text.encode(errors="replace"), 6, mtime=0)).decode()
