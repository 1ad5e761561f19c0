"""The two pages in one Chromium, and the one stopwatch that times both.

The baseline is the notebook `BASELINE`: an ipywidgets slider whose Python callback sets a label.
`servers.notebook_server` serves it through Voila exactly as `dhviz` serves the dashboard: the same
template, extensions and lean kernel. That opens sooner than Voila as it comes, so the ratios count
only what the dashboard adds. The slider sends every change at once. Both servers keep Python's
bytecode, as an installation by pip does.

Inputs are real key presses and mouse moves. A time runs from the input's own time stamp to the
presentation of the last frame that the input changes (see page_clock.js).
"""

import random
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

from browser.conftest import CHROMIUM
from servers import PATIENCE, dhviz_server, notebook_server, write_notebook

LENGTH = 5000
SOURCES = {"CASAS": "casas/adlnormal.txt", "Unix": "unix/USER0.txt"}
CLOCK = Path(__file__).with_name("page_clock.js").read_text("utf-8")

BASELINE = """
import ipywidgets

slider, label = ipywidgets.IntSlider(0, max=10_000), ipywidgets.Label("value 0.")
slider.observe(lambda change: setattr(label, "value", f"value {change.new}."), "value")
ipywidgets.VBox([slider, label])
"""


class Tab:
    """One page in a window of its own, with nothing cached. Use it in a `with`."""

    def __init__(self, browser, url, selector, count=1):
        self.context = browser.new_context(viewport={"width": 1366, "height": 768})
        self.context.set_default_timeout(PATIENCE * 1000)
        self.context.add_init_script(f"(() => {{{CLOCK}}})()")
        self.page = self.context.new_page()
        self.prepare()
        self.page.goto(url, wait_until="commit")
        self.opening = self.until_shown(selector, "", count)

    def prepare(self):
        """A chance to listen to the page before it loads."""

    def until_shown(self, selector, text, count=1):
        return self.page.evaluate("asked => clock.untilShown(...asked)", [selector, text, count])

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
        self.page.keyboard.press("ArrowRight")
        return self.until_shown(".widget-vbox > .widget-label", f"value {self.value}.")


class Overview(Tab):
    """The dashboard at order 4, on symbols that arrive in its link."""

    def __init__(self, browser, server, symbols, step=LENGTH // 2):
        link = {"sequence": "\n".join(symbols), "split": "lines", "order": 4, "step": step}
        super().__init__(browser, f"{server.url}?{urlencode(link)}", f'[data-step="{step}"]', 4)
        self.n, self.length, self.random = step, len(symbols), random.Random(0)
        self.gamma_slider = self.page.get_by_role("slider", name="gamma")
        self.gammas = self.gamma_slider.get_attribute("data-stops").split()

    def step(self):
        self.n += 1
        self.page.evaluate("document.activeElement.blur()")
        self.page.keyboard.press("ArrowRight")
        return self.until_at(self.n)

    def jump(self):
        timeline = self.page.locator("[data-view=regret] .timeline")
        x = self.random.uniform(0.05, 0.9) * timeline.bounding_box()["width"]
        timeline.click(position={"x": x, "y": 20})
        self.page.wait_for_selector(f'[data-view=regret]:not([data-step="{self.n}"])')
        self.n = int(self.page.get_by_label("Step", exact=True).input_value())
        return self.until_at(self.n)

    def upload(self, text, length):
        """Choose a file under "Your data", and close that card again."""
        self.page.locator("[data-action=own_data]").click()
        file = {"name": "symbols.txt", "mimeType": "text/plain", "buffer": text.encode()}
        self.page.locator(".ways-in .file").set_input_files(file)
        self.page.wait_for_selector(f'[data-view=regret][data-step="{length}"]')
        self.page.locator("[data-action=close_aside]").click()
        self.page.wait_for_selector(".aside:empty", state="attached")
        self.n = self.length = length

    def kernel(self, server):
        """The process behind this page, which is the server's newest."""
        return max(server.kernels(), key=lambda process: process.create_time())

    def new_gamma(self):
        """The slider's next stop, going round all of them."""
        place = (int(self.gamma_slider.input_value()) + 1) % len(self.gammas)
        self.gamma_slider.press("ArrowRight" if place else "Home")
        return self.until_gamma(self.gammas[place])

    def until_at(self, step):
        return self.until_shown(f'[data-step="{step}"]', "", 4)

    def until_gamma(self, gamma):
        return self.until_shown(f'[data-gamma="{gamma}"]', "", 4)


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


@contextmanager
def browser_and_servers():
    """Chromium, the baseline's server and the dashboard's."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        notebook = write_notebook(Path(folder) / "baseline.ipynb", BASELINE)
        bytecode = sys.pycache_prefix or folder
        env = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": bytecode}
        with notebook_server(notebook, env=env) as plain, dhviz_server(env=env) as ours:
            browser = playwright.chromium.launch(**CHROMIUM)
            try:
                yield browser, plain, ours
            finally:
                browser.close()
