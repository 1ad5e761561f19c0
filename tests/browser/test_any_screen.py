"""No text overlaps or is cut off, on any screen, with or without a card, at order 2 and 10."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from dhviz.app.share.link import state_of
from dhviz.settings import PICTURES
from servers import SLOWLY
from story_clock import hold_story_at

# The fourth is 1366 × 768 at 150% zoom.
SCREENS = [(390, 844), (1024, 768), (1366, 768), (911, 512), (2560, 1440)]
SCRIPT = Path(__file__).with_name("layout.js").read_text("utf-8")
FAULTS = """async (source) => {
    window.finder ??= await import(`data:text/javascript,${encodeURIComponent(source)}`);
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame); // for pictures to be fitted
    document.querySelector(".dhviz").scrollTo(0, 0);
    return finder.default();
}"""


def press(page, selector):
    """Also if it is in a closed menu."""
    page.locator(selector).first.evaluate("button => button.click()")


def open_view(page, view):
    tab = f":is(.tabs, .menu) [value={view}]"
    press(page, tab)
    expect(page.locator(tab)).to_have_attribute("aria-current", "page", **SLOWLY)
    expect(page.locator(".waiting")).to_have_count(0, **SLOWLY)


def faults_on_each_screen(page, name):
    faults = {}
    for width, height in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        faults[name, width] = page.evaluate(FAULTS, SCRIPT)
    return {where: found for where, found in faults.items() if found}


@pytest.mark.parametrize(
    "query",
    [
        "",
        "preset=melodies&order=10&step=900&phase=reweigh",
        "preset=regimes&switches=3",
        "preset=temperature",
    ],
)
def test_every_view_with_and_without_a_card(open_dashboard, query):
    page, faults = open_dashboard(query), {}
    for card in ("no card", "Share"):
        for view in filter(state_of(query)[0].offers, PICTURES):
            open_view(page, view)
            faults |= faults_on_each_screen(page, f"{view}, {card}")
        press(page, "[data-action=share]")
    assert not faults, "\n".join(f"{where}: {found[:6]}" for where, found in faults.items())


def test_the_story_the_quiz_and_the_other_tabs(open_dashboard):
    page, faults = open_dashboard(""), {}
    for view in ("compare", "experiments", "game", "overview"):
        open_view(page, view)
        if page.locator("[data-plotly]").count():
            expect(page.locator(".main-svg").first).to_be_visible(**SLOWLY)
        faults |= faults_on_each_screen(page, view)
    for card in ("quiz", "own_data"):
        press(page, f"[data-action={card}]")
        expect(page.locator(f"[data-action={card}][aria-expanded=true]")).to_be_attached(**SLOWLY)
        faults |= faults_on_each_screen(page, card)
    hold_story_at(page, 1)
    press(page, "[data-action=story]")
    press(page, "[data-action=story_play]")  # a pause
    for place in range(1, 10):
        expect(page.locator(".story-bar")).to_contain_text(f"{place} of 9", **SLOWLY)
        faults |= faults_on_each_screen(page, f"story {place}")
        page.keyboard.press("PageDown")
    assert not faults, "\n".join(f"{where}: {found[:6]}" for where, found in faults.items())


@pytest.mark.parametrize("order", [4, 10])
def test_the_prediction_is_never_the_part_that_is_hidden(open_dashboard, page, order):
    page.set_viewport_size({"width": 1024, "height": 768})
    open_dashboard(f"preset=melodies&order={order}&step=900")
    for has_card in ("false", "true"):
        share = page.locator("[data-action=share]")
        expect(share).to_have_attribute("aria-expanded", has_card, **SLOWLY)
        for view in ("ppm", "overview"):
            open_view(page, view)
            page.locator("[data-view=ppm]").evaluate("it => it.scrollIntoView({block: 'center'})")
            expect(page.locator(".prediction .top")).to_be_in_viewport(ratio=0.98)
        share.click()


def test_the_finder_finds_both_kinds_of_fault(open_dashboard):
    page = open_dashboard()
    page.add_style_tag(
        content=".subtitle { margin-left: -60px } .hint { overflow: clip; height: 6px }"
    )
    assert {fault.split(":")[0] for fault in page.evaluate(FAULTS, SCRIPT)} == {
        "overlap",
        "cut off",
    }


@pytest.mark.parametrize("query", ["", "preset=melodies"])
def test_a_laptop_shows_all_four_views_and_a_phone_a_whole_picture(open_dashboard, query):
    page = open_dashboard(query)
    for view in page.locator("[data-view]").all():
        expect(view).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.locator("[data-view=trie]")).to_be_in_viewport(ratio=1)
    assert page.locator("[data-view=regret] .timeline").bounding_box()["width"] > 250
