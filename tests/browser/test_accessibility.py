"""What everyone in the room needs: axe-core's rules, a visible focus, and a page that fits."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from servers import PATIENCE
from story_clock import hold_story_at

DRAWN = "[...document.querySelectorAll('[data-view]')].every((view) => view.dataset.step)"


def serious_faults(page):
    page.wait_for_function(DRAWN, timeout=PATIENCE * 1000)
    found = Axe().run(page, context=".dhviz").response["violations"]
    return [
        f"{fault['id']}: {node['html'][:160]} {node['failureSummary']}"
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"]
    ]


def each_view_and_card(page):
    """Those in a closed menu too."""
    for tab in page.locator(".masthead [data-action='set.view']").all():
        tab.evaluate("button => button.click()")
        expect(tab).to_have_attribute("aria-current", "page", timeout=PATIENCE * 1000)
        expect(page.locator(".waiting")).to_have_count(0, timeout=PATIENCE * 1000)
        yield tab.text_content()
    overview = page.locator(".tabs button").first
    overview.click()
    expect(overview).to_have_attribute("aria-current", "page", timeout=PATIENCE * 1000)
    for action in ("own_data", "quiz", "share"):
        opener = page.locator(f"[data-action={action}]")
        opener.evaluate("button => button.click()")
        expect(opener).to_have_attribute("aria-expanded", "true", timeout=PATIENCE * 1000)
        yield action
    hold_story_at(page, 1)
    page.locator(".menu [data-action=story]").evaluate("button => button.click()")
    page.get_by_role("button", name="Pause").click(timeout=PATIENCE * 1000)
    for place in range(1, 10):
        expect(page.locator(".story-bar")).to_contain_text(f"{place} of 9", timeout=PATIENCE * 1000)
        yield f"story {place}"
        page.keyboard.press("PageDown")


@pytest.mark.parametrize("query", ["phase=predict", "preset=cycle&step=60&theme=dark"])
def test_axe_finds_nothing_serious(open_dashboard, query):
    page = open_dashboard(query)
    faults = {name: serious_faults(page) for name in each_view_and_card(page)}
    assert len(faults) == 22
    assert {name: found for name, found in faults.items() if found} == {}


def test_nothing_overflows_a_tablet(open_dashboard):
    page = open_dashboard("preset=changes")
    page.set_viewport_size({"width": 768, "height": 1024})
    for name in each_view_and_card(page):
        overflow = page.locator(".dashboard").evaluate("it => it.scrollWidth - it.clientWidth")
        assert overflow == 0, name


def test_tab_reaches_every_control_and_shows_where_it_is(open_dashboard):
    page = open_dashboard()
    controls = page.locator(".dhviz :is(button, select, input, a):visible")
    for _ in range(controls.count() + 50):
        page.keyboard.press("Tab")
        page.evaluate(
            "document.activeElement.isRinged ="
            " getComputedStyle(document.activeElement).outlineStyle !== 'none'"
        )
    missed = "all => all.filter((each) => !each.isRinged).map((each) => each.outerHTML)"
    assert controls.evaluate_all(missed) == []
