"""Record what the page shows at each step, view and γ, for the exported page to play back.

A *track* belongs to one view and one γ. For each region and step, it holds the index of that
region's HTML in a `CompressedTexts`.
"""

import base64
import gzip
import json
from collections import defaultdict
from dataclasses import replace
from functools import partial
from itertools import pairwise

from markupsafe import Markup

from dhviz.app import frame
from dhviz.app.export.compression import CompressedTexts
from dhviz.app.header import THEME, header
from dhviz.app.pictures import TITLES, picture_tab, titles_for
from dhviz.state import State
from dhviz.symbols import Progress
from dhviz.ui.canvas import Canvas
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button
from dhviz.views.player.view import player_view
from dhviz.views.weights.chart import GAMMAS


def record(state: State, steps: range, progress: Progress | None = None) -> dict[str, object]:
    plain, gammas = state.changed({"phase": "", "hide": ""}), sorted({*GAMMAS, state.mixture.gamma})
    by_gamma = [plain.changed({"gamma": gamma}) for gamma in gammas]
    canvas = Canvas(remembers=2 * len(gammas))  # each picture, small and large
    settings = [join(_source(each, steps), _gamma_buttons(each, gammas)) for each in by_gamma]
    texts: dict[str, CompressedTexts] = defaultdict(CompressedTexts)
    tracks: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for done, n in enumerate(steps, start=1):
        for each, row in zip(by_gamma, settings, strict=True):
            at = replace(each, settings=replace(each.settings, step=n))
            time = canvas.regions_of(partial(player_view, state=at, recorded=steps))
            time["time"] = time.pop("frame")
            for view in titles_for(state):
                regions = canvas.regions_of(partial(_page, at, view, row)) | time
                track = tracks[f"{view} {each.mixture.gamma!r}"]
                for name, text in regions.items():
                    places = track[name]
                    places += [0] * (done - 1 - len(places))  # step 0 has no matrices
                    places.append(texts[name].place_of(text, view))
        if progress:
            progress(done, len(steps))
    return {
        "first": steps[0],
        "last": steps[-1],
        "length": state.mixture.length,
        "view": state.settings.view if state.settings.view in TITLES else "overview",
        "gamma": repr(state.mixture.gamma),
        "tracks": _packed({key: _shortened(track) for key, track in tracks.items()}),
        "texts": {name: _packed(each.as_json()) for name, each in texts.items()},
    }


def _page(state: State, view: str, settings: Markup, canvas: Canvas) -> Markup:
    return frame.frame(
        canvas,
        masthead=canvas.cached(
            "masthead", view, lambda: header(view, titles_for(state), more=[THEME])
        ),
        settings=settings,
        main=picture_tab(canvas, state, view, with_controls=False),
    )


def caption_of(state: State) -> tuple[str, str]:
    """Return the export's title and note. For a user's data, the file's name is kept private."""
    return (state.sample.title, state.sample.note) if state.is_preset else ("Our data", "")


def _source(state: State, steps: range) -> Markup:
    length, (name, note) = state.mixture.length, caption_of(state)
    held = f"steps {steps[0]:,} to {steps[-1]:,} of {length:,}"
    if len(steps) == length + 1:
        held = f"all {length:,} steps"
    title = tag("div.row", tag("b", name), f"A recording of {held}.")
    return tag("div.source", title, tag("p.hint", note))


def _gamma_buttons(state: State, gammas: list[float]) -> Markup:
    run = state.mixture
    buttons = (
        button(
            f"{gamma:.10g}",
            "set.gamma",
            repr(gamma),
            kind="primary" if gamma == run.gamma else "",
            aria_pressed=str(gamma == run.gamma).lower(),
        )
        for gamma in gammas
    )
    hint = f"{run.experts} experts; β = {run.beta:.4g}" + ", tuned to γ" * run.is_tuned
    row = tag("div.row", tag("b", "γ"), buttons, role="group", aria_label="The discount, γ")
    return tag("div", row, tag("div.hint", hint))


def _shortened(track: dict[str, list[int]]) -> dict[str, list[int]]:
    """Replace each index by its difference from the one before, which compresses better."""
    return {name: [b - a for a, b in pairwise([0, *places])] for name, places in track.items()}


def _packed(value: object) -> str:
    """JSON, gzipped, in base 85."""
    text = json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    zipped = gzip.compress(text.encode(errors="replace"), mtime=0)
    return base64.b85encode(zipped).decode().replace("<", ",")  # a page would have to escape "<"
