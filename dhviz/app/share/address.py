"""Send the browser what restores the page after a reload: its link, and any longer data."""

import json
from contextlib import suppress

from dhviz.app.feature import Feature
from dhviz.app.share.link import Fields, query_of, source_of, state_of
from dhviz.app.share.saved import data_record, sample_of
from dhviz.errors import InputError
from dhviz.limits import RELOAD_MAX_SYMBOLS
from dhviz.state import State
from dhviz.ui.canvas import Canvas
from dhviz.ui.host import current_host


def cached_source(canvas: Canvas, state: State) -> Fields:
    settings = state.settings
    origin = state.mixture.advice, state.is_own, settings.preset, settings.sequence, settings.split
    return canvas.cached("link-source", origin, lambda: source_of(state))


class Address(Feature):
    def data(self, canvas: Canvas) -> None:
        source = cached_source(canvas, self.state)
        canvas.data("address", current_host().address_of(query_of(self.state, source)))
        canvas.data(
            "left-out",
            canvas.cached("left-out", source, lambda: self._data_too_long_for_link(source)),
        )

    def _data_too_long_for_link(self, source: Fields) -> str:
        table = self.state.whole.table
        size = (
            10 * table.losses.size if table else self.state.whole.length
        )  # a float is long as text
        if "data" in source and size <= RELOAD_MAX_SYMBOLS:
            with suppress(InputError):  # symbols from Python that no file can hold
                return json.dumps({**source, "record": data_record(self.state)})
        return ""

    def on_restore(self, kept: dict[str, object]) -> None:
        self.page.state, problems = state_of(str(kept["query"]), sample_of(kept["record"]))
        self.page.message = " ".join(problems)
