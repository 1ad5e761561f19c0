"""The Share card, which offers a link, a saved file, downloads and an offline page."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from dhviz.app.export import offline_page, quick_steps, steps_held
from dhviz.app.feature import Feature
from dhviz.app.frame import card
from dhviz.app.share.address import cached_source
from dhviz.app.share.downloads import DOWNLOADS, download
from dhviz.app.share.link import query_of
from dhviz.app.share.saved import saved_text
from dhviz.errors import InputError
from dhviz.limits import EXPORT_MAX_STEPS
from dhviz.settings import HIDEABLE
from dhviz.symbols import Progress
from dhviz.ui.canvas import Canvas
from dhviz.ui.host import current_host
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button, checkbox

USUAL_ADDRESS = "http://127.0.0.1:8866/"  # the default server, for links made in a notebook
HIDE_LABELS = {"gamma": "γ", "beta": "β", "tools": "buttons"}


class Share(Feature):
    action = "share"
    hidden: frozenset[str] = frozenset()  # the controls that the link will hide

    def tools(self) -> Markup:
        return self.opener("Share")

    def on_share(self, _value: object) -> None:
        self.hidden = frozenset(self.state.settings.hide.split(","))
        self.toggle()

    def on_hide_in_link(self, name: str) -> None:
        self.hidden ^= {name}

    def on_save_state(self, _value: object) -> None:
        state = self.state
        self._start_download("state.json", lambda _progress: saved_text(state))

    def on_export(self, _value: object) -> None:
        make = partial(offline_page, self.state, self.state.n, most=quick_steps(self.state))
        self._start_download("page.html", make)

    def on_download(self, file: str) -> None:
        name, _, extension = file.partition(".")
        if name not in DOWNLOADS or extension not in DOWNLOADS[name].formats:
            raise InputError(f"There is no download called {file!r:.40}.")
        self._start_download(file, partial(DOWNLOADS[name].make, self.state, extension))

    def _start_download(self, file: str, make: Callable[[Progress], str | bytes]) -> None:
        self.page.session.in_background(
            f"Making {file}",
            lambda progress: download(file, make(progress)),
            self.page.effects.append,
        )

    def card(self, canvas: Canvas) -> Markup:
        sections = {
            "Link": self._link(canvas),
            "Saved state": self._file(),
            "A page with no server": self._export(),
            "Download": self._downloads(),
        }
        return card(
            "Share", (tag("div.share", tag("h3", title), body) for title, body in sections.items())
        )

    def _link(self, canvas: Canvas) -> Markup:
        source = cached_source(canvas, self.state)
        if "data" in source:
            return tag("p.hint", "This data is too long for a link. Save it as a file, below.")
        hide = ",".join(name for name in HIDEABLE if name in self.hidden)
        box = tag(
            "input.link",
            type="text",
            readonly=True,
            value=current_host().link_to(query_of(self.state, source, hide=hide)),
            data_usual=USUAL_ADDRESS,
            aria_label="The link",
        )
        choices = (
            checkbox(HIDE_LABELS.get(name, name), "hide_in_link", name in self.hidden, value=name)
            for name in HIDEABLE
        )
        return join(
            tag("div.row", box, button("Copy link", "copy_link", kind="primary")),
            tag("span.copied", role="status", data_own=True),
            tag("fieldset", tag("legend", "For a lesson, the link can hide:"), choices),
        )

    def _file(self) -> Markup:
        """Return the Save and Open buttons. Open is an ordinary upload of a saved state."""
        chooser = tag("input.file", type="file", hidden=True, aria_label="Open a saved state")
        buttons = button("Save", "save_state"), button("Open", "choose_file")
        words = tag("span.hint", "The data, settings and step, as JSON.")
        return tag("div.ways-in", tag("div.explained", words, buttons), chooser)

    def _export(self) -> Markup:
        length, most = self.state.mixture.length, quick_steps(self.state)
        steps = steps_held(length, self.state.n, most)
        words = f"One HTML file that plays steps {steps[0]:,} to {steps[-1]:,}, offline."
        if most < min(length, EXPORT_MAX_STEPS):
            words += " With so many distinct symbols, more would be slow: use “dhviz export”."
        return tag("div.explained", tag("span.hint", words), button("Export", "export"))

    def _downloads(self) -> Markup:
        has_trie = self.state.offers("trie") and self.state.run.is_ppm
        rows = (
            tag(
                "div.row",
                tag("span", each.title),
                (
                    button(label, "download", f"{name}.{end}", aria_label=f"{each.title}: {label}")
                    for end, label in each.formats.items()
                ),
            )
            for name, each in DOWNLOADS.items()
            if (has_trie if name in ("trie", "product") else self.state.offers(name))
        )
        return tag("div.downloads", rows)
