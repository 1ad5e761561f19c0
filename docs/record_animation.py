"""Record the README's animation: the opening sequence, played from its first step to its last.

Run `python docs/record_animation.py` with the `test` extra and Pillow installed.
"""

import io
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from dhviz.data.presets import OPENING, PRESETS

TARGET = Path(__file__).parent / "images" / "dashboard.gif"
STEP_MS, PAUSE_MS = 220, 2500


@contextmanager
def served() -> Iterator[str]:
    """Run dhviz, and give its address."""
    command = [sys.executable, "-m", "dhviz", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(re.search(r"http\S+", line)[0] for line in server.stdout if "http" in line)
        finally:
            server.terminate()


def frames(page: Page) -> Iterator[Image.Image]:
    """A picture of each step."""
    last = len(PRESETS[OPENING].sample().symbols)
    for step in range(last + 1):
        page.keyboard.press("ArrowRight" if step else "Home")
        expect(page.get_by_text(f"step {step} of {last}")).to_be_visible()
        page.wait_for_timeout(150)  # the other views answer in messages of their own
        yield Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def main() -> None:
    with served() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 768}, reduced_motion="reduce")
        page.goto(address)
        page.wait_for_selector(".welcome")
        pictures = list(frames(page))
    # With one palette, a frame stores only what changed. The last is first, for a paused player.
    palette = pictures[-1].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (
        picture.quantize(palette=palette, dither=Image.Dither.NONE)
        for picture in [pictures[-1], *pictures[:-1]]
    )
    durations = [PAUSE_MS] + [STEP_MS] * len(rest)
    first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
