"""What a newcomer meets: one action, words that explain themselves, and steps that move."""

import pytest
from playwright.sync_api import expect

from dhviz.views.glossary import GLOSSARY
from servers import SLOWLY
from story_clock import hold_story_at

# Counts the nodes that start to move.
COUNT_MOTION = """{
    const animate = Element.prototype.animate;
    window.moved = [];
    Element.prototype.animate = function (...how) {
        moved.push(this.textContent);
        return animate.apply(this, how);
    };
}"""


def at_step(page, n):
    expect(page.locator("[data-view]").first).to_have_attribute("data-step", str(n), **SLOWLY)


def test_one_action_starts_the_story_which_goes_on_by_itself(open_dashboard):
    page = open_dashboard("")
    at_step(page, 60)
    hold_story_at(page, 1)
    page.get_by_role("button", name="Watch the one-minute story").click()
    expect(page.get_by_role("heading", name="Three experts guess")).to_be_visible(**SLOWLY)
    hold_story_at(page, 2)
    expect(page.get_by_role("heading", name="Which one should we trust?")).to_be_visible(**SLOWLY)
    page.get_by_role("button", name="Leave").click()
    at_step(page, 60)
    expect(page.locator(".welcome")).to_be_visible()


def test_a_clicker_steps_whichever_control_has_the_focus(open_dashboard):
    page = open_dashboard("step=5")
    controls = page.locator(":is(.settings, .transport) :is(input:not([type=file]), select)")
    values = "all => all.map((each) => each.value)"
    before = controls.evaluate_all(values)
    assert len(before) > 10
    for control in controls.all():
        control.focus()
        for key, step in ("PageDown", 6), ("PageUp", 5):
            page.keyboard.press(key)
            at_step(page, step)
    expect(page.get_by_label("Step", exact=True)).to_have_value("5", **SLOWLY)
    assert controls.evaluate_all(values) == before


def test_the_papers_example_is_in_the_menu(open_dashboard):
    page = open_dashboard("")
    page.get_by_label("Sequence", exact=True).select_option("paper")
    at_step(page, 13)
    paper = page.get_by_role("link", name="Read the paper")
    expect(paper).to_have_attribute("href", "https://arxiv.org/abs/1708.01744")


def test_each_term_of_the_first_screen_explains_itself(open_dashboard):
    page = open_dashboard("")
    tip = page.get_by_role("tooltip")
    for name in ("trie", "PPM", "order", "expert", "escape", "loss", "γ", "β", "regret", "L̃"):
        word = page.locator(f'.term[aria-description="{GLOSSARY[name]}"]:visible').first
        for touch in (word.hover, word.focus, lambda word=word: word.dispatch_event("click")):
            touch()
            expect(tip).to_have_text(GLOSSARY[name])
            expect(tip).to_be_in_viewport(ratio=1)
            word.dispatch_event("keydown", {"key": "Escape"})
            expect(tip).to_have_count(0)


def test_pointing_at_a_term_of_the_bound_lights_its_line(open_dashboard):
    page = open_dashboard("view=regret&lines=loss,best,bound")
    expect(page.locator(".js-line").first).to_be_attached(**SLOWLY)
    page.locator(".valued", has_text="4.992").hover()
    expect(page.locator(".js-line.lit")).to_have_attribute("data-id", "line-best")


@pytest.mark.parametrize(("motion", "moving"), [("no-preference", 3), ("reduce", 0)])
def test_a_single_step_moves_but_not_a_jump_or_fast_play(open_dashboard, page, motion, moving):
    page.emulate_media(reduced_motion=motion)
    page.add_init_script(COUNT_MOTION)
    open_dashboard("step=7")
    page.keyboard.press("ArrowRight")
    at_step(page, 8)
    assert len(page.evaluate("moved")) == moving  # d, cd and the new bcd
    page.keyboard.press("Home")
    at_step(page, 0)
    page.get_by_label("Speed").select_option("5")
    page.get_by_label("Play").click()
    at_step(page, 13)
    assert len(page.evaluate("moved")) == moving
