"""The pages that are timed in Chromium, all with the same stopwatch.

Inputs are real key presses and mouse moves, and a time starts at the input's own time stamp. The
"frame" clock stops at the end of the frame that shows the result. The "raster" clock stops when
the last frame that the input changes is on the screen. See page_clock.js.
"""

import json
import random
from pathlib import Path
from urllib.parse import urlencode

from servers import PATIENCE

LENGTH = 5000
SOURCES = {"CASAS": "casas/adlnormal.txt", "Unix": "unix/USER0.txt"}
CLOCK = Path(__file__).with_name("page_clock.js").read_text("utf-8")


def link_to(symbols):
    """The query that opens these symbols at order 4, half way through."""
    sequence = {"sequence": "\n".join(symbols), "split": "lines"}
    return urlencode(sequence | {"order": 4, "step": len(symbols) // 2})


def widgets_notebook(symbols):
    return f"""
from ipywidgets import GridBox, VBox
from dhviz.widgets import *

model = Model({symbols!r}, order=4, step={len(symbols) // 2})
views = [view(model) for view in (TrieView, ProductView, WeightsView, RegretView)]
grid = GridBox(views, layout={{"grid_template_columns": "1fr 1fr"}})
VBox([Player(model), Sliders(model, "gamma"), grid])
"""


def views_at(name, value):
    return f'[data-view][data-{name}="{value}"]'


class Tab:
    """One page in a window of its own, with nothing cached. Use it in a `with`."""

    def __init__(self, browser, url, selector, count=1):
        self.context = browser.new_context(viewport={"width": 1366, "height": 768})
        self.context.set_default_timeout(PATIENCE * 1000)
        opened = json.dumps([selector, "", count])
        self.context.add_init_script(f"(() => {{{CLOCK}; clock.expect(...{opened})}})()")
        self.page = self.context.new_page()
        self.prepare()
        self.page.goto(url, wait_until="commit")
        self.opening = self.times()

    def prepare(self):
        """A chance to listen to the page before it loads."""

    def expect(self, selector, text="", count=4):
        self.page.evaluate("result => clock.expect(...result)", [selector, text, count])

    def times(self):
        return self.page.evaluate("clock.times()")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.page.goto("about:blank")  # leaving the page stops its kernel
        self.context.close()


class Baseline(Tab):
    def __init__(self, browser, server):
        super().__init__(browser, server.url, ".noUi-handle")
        self.value = 0
        self.page.locator(".noUi-handle").focus()

    def change(self):
        self.value += 1
        self.expect(".widget-vbox > .widget-label", f"value {self.value}.", 1)
        self.page.keyboard.press("ArrowRight")
        return self.times()


class Widgets(Tab):
    """Four views, a player and a slider for γ."""

    def __init__(self, browser, server, query="", length=LENGTH):
        self.n, self.length = length // 2, length
        super().__init__(browser, f"{server.url}?{query}", views_at("step", self.n), 4)
        self.gamma_slider = self.page.get_by_role("slider", name="gamma")
        self.gammas = self.gamma_slider.get_attribute("data-stops").split()

    def step(self):
        self.n += 1
        self.page.evaluate("document.querySelector('.dhviz').focus({ preventScroll: true })")
        self.expect(views_at("step", self.n))
        self.page.keyboard.press("ArrowRight")
        return self.times()

    def new_gamma(self):
        """The slider's next stop, going round all of them."""
        place = (int(self.gamma_slider.input_value()) + 1) % len(self.gammas)
        self.expect(views_at("gamma", self.gammas[place]))
        self.gamma_slider.press("ArrowRight" if place else "Home")
        return self.times()


class Overview(Widgets):
    """The dashboard, on symbols that arrive in its link."""

    def __init__(self, browser, server, symbols):
        super().__init__(browser, server, link_to(symbols), len(symbols))
        self.random = random.Random(0)

    def jump(self):
        """One click on a chart, to a step that nothing foretold."""
        timeline = self.page.locator("[data-view=regret] .timeline")
        x = self.random.uniform(0.05, 0.9) * timeline.bounding_box()["width"]
        self.expect(f'[data-view][data-step]:not([data-step="{self.n}"])')
        timeline.click(position={"x": x, "y": 20})
        times = self.times()
        self.n = int(self.page.get_by_label("Step", exact=True).input_value())
        return times

    def upload(self, text, length):
        """Choose a file under "Your data", and close that card again."""
        self.page.locator("[data-action=own_data]").click()
        file = {"name": "symbols.txt", "mimeType": "text/plain", "buffer": text.encode()}
        self.page.locator(".ways-in .file").set_input_files(file)
        self.page.wait_for_selector(f'[data-view=regret][data-step="{length}"]')
        self.page.locator("[data-action=close_aside]").click()
        self.page.wait_for_selector(".aside:empty", state="attached")
        self.n = self.length = length


class MeteredOverview(Overview):
    """Counts the bytes on its websockets. That slows a page, so this one is never timed."""

    def prepare(self):
        self.bytes = 0
        self.page.on("websocket", self._listen)

    def _listen(self, socket):
        socket.on("framereceived", self._count)
        socket.on("framesent", self._count)

    def _count(self, payload):
        self.bytes += len(payload.encode() if isinstance(payload, str) else payload)
