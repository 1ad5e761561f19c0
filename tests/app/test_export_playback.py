"""The exported page's own script gives back exactly what the views drew."""

import json
import shutil
import subprocess

from dhviz.app.export import compression, recording
from dhviz.app.pictures import TITLES
from dhviz.ui import assets
from pages import page_at

# Stands in for the page: it asks for each step of each track, and prints the answers.
PLAYER = """
Object.assign(globalThis, {
  matchMedia: () => ({}),
  document: { body: { dataset: {}, appendChild() {} }, createElement() {} },
});
let host;
const texts = [];
await playBack(recording, {
  "ui/browser/display.js": { Display: class { constructor(...given) { host = given[2]; } } },
});
host.on("message", ({ screens }) => texts.push(...Object.values(screens.page)));
for (const actions of requests) await host.send({ actions });
console.log(JSON.stringify(texts));
"""


def test_every_region_of_every_step_view_and_gamma_comes_back(monkeypatch, tmp_path, unavailable):
    if not shutil.which("node"):
        unavailable("needs Node.js")
    drawn, place_of = [], compression.CompressedTexts.place_of

    def listening(self, text, view):
        drawn.append(str(text))
        return place_of(self, text, view)

    monkeypatch.setattr(compression.CompressedTexts, "place_of", listening)
    steps = range(1, 8)
    recorded = recording.record(page_at("sequence=a%22<😀a%22a&order=2").state, steps)
    requests = [
        [["", "goto", step], ["", "set.gamma", repr(gamma)], ["", "set.view", view]]
        for step in steps
        for gamma in (0.9, 0.95, 0.99, 1.0)
        for view in TITLES
        if view != "forecast"  # which a sequence has not
    ]
    script = tmp_path / "play.mjs"
    data = f"const [recording, requests] = {json.dumps([recorded, requests])};"
    script.write_text(assets.scripts()["app/export/playback.js"] + data + PLAYER, "utf-8")
    assert json.loads(subprocess.check_output(["node", script])) == drawn
