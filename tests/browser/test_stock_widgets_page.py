"""Stock ipywidgets work on our served page, with their icons and with no other host."""

from playwright.sync_api import expect

from servers import SLOWLY

CELL = """
from ipywidgets import Play, interact
display(Play())
interact(lambda order: print("order", order), order=(0, 4));
"""
LOADED_FONTS = "[...document.fonts].filter((f) => f.status == 'loaded').map((f) => f.family)"


def test_play_has_its_icons_and_interact_answers(page, serve_notebook):
    page.goto(serve_notebook(CELL).url, **SLOWLY)
    expect(page.locator(".widget-play .fa-play")).to_be_visible(**SLOWLY)
    page.wait_for_function(f"{LOADED_FONTS}.join().includes('Awesome')", **SLOWLY)
    expect(page.get_by_text("order 2", exact=True)).to_be_visible(**SLOWLY)
    page.get_by_role("slider").press("ArrowRight")
    expect(page.get_by_text("order 3", exact=True)).to_be_visible(**SLOWLY)
