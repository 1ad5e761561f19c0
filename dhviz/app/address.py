"""What the browser needs to bring the page back after a reload: its link, and data left out."""

import json
from contextlib import suppress

from dhviz.app.feature import Feature
from dhviz.app.link import Fields, query_of, source_of, state_of
from dhviz.app.saved import data_record, sample_of
from dhviz.errors import InputError


class Address(Feature):
    @property
    def source(self) -> Fields:
        state = self.state
        settings = state.settings
        origin = (state.sample, state.is_own, settings.preset, settings.seed, settings.sequence)
        return self.kept("source", (origin, settings.split), lambda: source_of(state))

    def regions(self) -> dict[str, str]:
        source = self.source
        return {
            "query": query_of(self.state, source),
            "left-out": self.kept("left-out", source, self._left_out),
        }

    def _left_out(self) -> str:
        if "data" in self.source:
            with suppress(InputError):  # symbols from Python that no file can hold
                return json.dumps({**self.source, "record": data_record(self.state)})
        return ""

    def on_restore(self, kept: dict[str, object]) -> None:
        self.page.state, problems = state_of(str(kept["query"]), sample_of(kept["record"]))
        self.page.message = " ".join(problems)
