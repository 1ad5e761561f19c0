"""The dashboard in a real browser: what is drawn after each thing a user can do."""

from urllib.parse import urlencode

from playwright.sync_api import expect


def at_step(page, n):
    expect(page.locator(f'[data-view][data-step="{n}"]')).to_have_count(4)


def labels(page):
    return page.locator("[data-view=trie] .node > text:first-of-type")


def test_stepping_both_ways_by_key_button_scrubber_and_chart(open_dashboard):
    page = open_dashboard("sequence=abccdbcdcbcbc&order=2&gamma=0.9&step=13")
    at_step(page, 13)
    expect(labels(page)).to_have_count(22)
    expect(page.locator(".node.context > text")).to_have_text(["∅", "c/6", "c/4"])
    expect(page.locator(".cell.top[data-working*='“b” 0.346 × 0.328']")).to_be_visible()
    page.keyboard.press("ArrowLeft")
    at_step(page, 12)
    expect(page.locator(".sentence")).to_contain_text("Symbol 12 was b, not the guess c")
    page.keyboard.press("Home")
    at_step(page, 0)
    expect(labels(page)).to_have_text(["∅"])
    page.keyboard.press("ArrowRight")
    page.get_by_label("Step forward").click()
    at_step(page, 2)
    expect(labels(page)).to_have_text(["∅", "a/1", "b/1", "b/1"])
    page.get_by_label("Step", exact=True).fill("8")
    at_step(page, 8)
    expect(page.locator(".node.new > text")).to_have_text("d/1")

    timeline = page.locator("[data-view=regret] .timeline")
    width = timeline.bounding_box()["width"]
    timeline.click(position={"x": width * 4 / 13, "y": 20})
    at_step(page, 4)
    # The cursor stands on the chart's own fourth point.
    cursor = page.locator("[data-view=regret] .cursor").bounding_box()
    point = page.locator("[data-view=regret] .points").first.locator("circle").nth(4)
    box = point.bounding_box()
    assert abs(box["x"] + box["width"] / 2 - cursor["x"]) < 3
    assert page.evaluate("document.querySelector('.dhviz').scrollHeight") <= 768


def test_play_runs_to_the_end_and_pause_holds(open_dashboard):
    page = open_dashboard("step=9")
    page.get_by_label("Speed, in steps a second").select_option("10")
    page.get_by_label("Play").click()
    at_step(page, 13)
    expect(page.get_by_label("Play")).to_be_visible()
    page.get_by_label("Sequence", exact=True).select_option("noise")
    at_step(page, 1000)
    page.clock.install()
    page.get_by_label("Play").click()  # from the end, it starts again
    page.wait_for_function(
        "[5, 6, 7, 8, 9].includes(document.querySelector('.position b').textContent % 10)"
    )
    page.get_by_label("Pause").click()
    # Requests are answered in order, so once a new γ shows, no step is still on its way.
    page.get_by_role("slider", name="gamma").press("End")
    expect(page.locator('[data-view=regret][data-gamma="1"]')).to_be_visible()
    held = page.locator(".position").inner_text()
    page.clock.run_for(500)  # five steps, if Play were still on
    page.get_by_role("slider", name="gamma").press("Home")
    expect(page.locator('[data-view=regret]:not([data-gamma="1"])')).to_be_visible()
    assert page.locator(".position").inner_text() == held


def test_each_slider_redraws_and_keeps_the_step(open_dashboard):
    page = open_dashboard("step=11")
    own_panel = page.locator(".strip:has([data-chart=weights-own])")
    page.get_by_role("slider", name="order").fill("1")
    expect(labels(page)).to_have_count(12)
    page.get_by_role("slider", name="gamma").press("End")
    expect(own_panel).to_contain_text("γ = 1")
    page.get_by_role("slider", name="beta").fill("19")
    expect(page.get_by_label("Exact value of β")).to_have_value("0.2")
    expect(page.get_by_label("tuned to γ")).not_to_be_checked()
    at_step(page, 11)

    page.get_by_label("Exact value of γ").fill("0")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("γ) must be above 0")
    expect(own_panel).to_contain_text("γ = 1")
    page.wait_for_url("**gamma=1.0&beta=0.2&step=11")
    page.reload()
    at_step(page, 11)
    expect(labels(page)).to_have_count(12)
    page.get_by_role("button", name="Regret", exact=True).click()
    expect(page.locator("[data-chart=regret]")).to_contain_text("no bound: β not tuned")


def test_a_cell_writes_out_its_sum_and_lights_what_made_it(open_dashboard):
    page = open_dashboard("view=ppm")
    page.get_by_role("cell", name="108/312").hover()
    working = page.locator(".working .pointed")
    expect(working).to_contain_text("1/4 × 1 + 2/6 × 1/4 + 4/13 × 1/24 = 108/312")
    expect(page.locator(".cell.lit")).to_have_text(["1/4", "2/6", "4/13", "1", "1/4", "1/24"])
    expect(page.locator(".node.lit > text")).to_have_text(["∅", "b/4", "c/6", "c/4", "b/2", "b/1"])
    page.mouse.move(0, 0)
    page.locator(".cell").first.focus()
    page.keyboard.press("ArrowDown")
    expect(working).to_have_text(
        "The context “bc” has occurred 4 times and “b” followed it once: 1/4."
    )


def test_slow_mode_lights_the_pseudocode(open_dashboard):
    page = open_dashboard("step=6&view=round")
    page.get_by_label("slow").check()
    page.get_by_role("button", name="Overview").click()
    for part in ("predict", "observe", "lose", "reweigh"):
        expect(page.locator(".pseudocode [aria-current] b")).to_have_text(part)
        at_step(page, 6)
        page.keyboard.press("ArrowRight")
    expect(page.locator(".pseudocode [aria-current] b")).to_have_text("count")
    at_step(page, 7)


def test_the_large_views_zoom_share_a_beta_and_take_a_click_on_the_map(open_dashboard):
    page = open_dashboard("preset=regimes&view=trie")
    picture = page.locator("svg.trie")
    width = picture.bounding_box()["width"]
    for _ in range(4):
        page.get_by_label("Zoom in").click()
    before = picture.bounding_box()
    assert before["width"] > 2 * width
    page.mouse.move(700, 450)
    page.mouse.down()
    page.mouse.move(600, 450)
    page.mouse.up()
    assert round(picture.bounding_box()["x"] - before["x"]) == -100

    page.get_by_role("button", name="Weights", exact=True).click()
    fixed = page.locator(".strip:not(:has([data-chart=weights-own])) .caption")
    expect(fixed.first).to_contain_text("β 0.638")
    page.get_by_label("one β for all").check()
    expect(fixed.filter(has_text="β 0.798 ")).to_have_count(4)
    page.locator("[data-chart=accuracy-map] .area").click(position={"x": 8, "y": 8})
    expect(page.get_by_label("Exact value of γ")).to_have_value("1")
    expect(page.get_by_label("Exact value of β")).to_have_value("0.1")


def test_awkward_symbols_show_as_themselves(open_dashboard):
    symbols = ["<b>", "&amp;", "\\", '"', "$x$", "👩‍🔬"]
    page = open_dashboard(urlencode({"sequence": " ".join(symbols), "split": "words", "order": 1}))
    expect(page.locator(".past .slot b")).to_have_text(symbols)
    expect(page.locator(".matrix").first.locator(".name")).to_have_text(symbols)
    for symbol in symbols:
        expect(page.locator("[data-view=trie]")).to_contain_text(symbol)
    page.get_by_label("Type a sequence").fill("")
    expect(page.get_by_role("alert")).to_contain_text("empty")
    at_step(page, 6)
    page.get_by_label("Type a sequence").press_sequentially("up up down", delay=5)
    expect(page.locator(".past .slot b")).to_have_text(["up", "up", "down"])
    page.get_by_label("How to split the text").select_option("chars")
    expect(page.locator(".past .slot b").nth(2)).to_have_text("␣")
