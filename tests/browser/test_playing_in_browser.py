"""The story, the game and the quiz in a real browser."""

from random import Random

from playwright.sync_api import expect

from servers import SLOWLY
from story_clock import hold_story_at

LINK = "sequence=xyzzyxyz&order=3&gamma=0.7&step=5"


def learn(page, name):
    page.get_by_role("button", name="Learn").click()
    page.get_by_role("button", name=name, exact=True).click()


def test_in_a_notebook_the_story_plays_and_steps_and_leaves_the_model_as_it_was(page, jupyterlab):
    jupyterlab.run(page, "import dhviz; dhviz.dashboard()")
    expect(page.locator(".position")).to_have_text("step 13 of 13", **SLOWLY)
    hold_story_at(page, 2)
    learn(page, "Story")
    expect(page.locator(".story-bar")).to_contain_text("2 of 9", **SLOWLY)
    page.keyboard.press("PageDown")
    expect(page.get_by_role("columnheader", name="without forgetting")).to_be_visible()
    page.get_by_role("button", name="Leave").click()
    expect(page.locator(".position")).to_have_text("step 13 of 13")


def test_the_story_steps_to_lesson_1_and_gives_back_the_links_state(open_dashboard, host):
    page = open_dashboard(LINK)
    position = page.locator(".position")
    page.keyboard.press("ArrowRight")
    expect(position).to_have_text("step 6 of 8")

    hold_story_at(page, 1)
    learn(page, "Story")
    expect(page.get_by_role("button", name="Pause")).to_be_focused()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play")).to_be_focused()
    page.set_viewport_size({"width": 390, "height": 720})
    for place in range(1, 9):
        expect(page.locator(".story-bar")).to_contain_text(f"{place} of 9")
        for part in (".story-bar", ".tape", "[data-view]"):
            expect(page.locator(part)).to_be_in_viewport(ratio=1)
        page.keyboard.press("PageDown" if place % 2 else "ArrowRight")
    expect(page.locator(".story-bar")).to_contain_text("9 of 9")
    expect(page.locator("[data-view=weights]")).to_be_in_viewport(ratio=1)
    lesson = page.get_by_role("link", name="lesson 1")
    expect(lesson).to_have_attribute(
        "href", f"lessons/1-trie.{'html' if host == 'site' else 'ipynb'}"
    )
    page.get_by_role("button", name="Leave").click()
    expect(page.locator(".story-bar")).to_have_count(0)
    expect(position).to_have_text("step 6 of 8")
    expect(page.get_by_label("Type a sequence")).to_have_value("xyzzyxyz")
    expect(page.get_by_label("Exact value of γ")).to_have_value("0.7")


def test_no_quick_press_is_lost_and_the_run_guesses_the_same(open_dashboard):
    page = open_dashboard("step=5")
    learn(page, "Game")
    page.get_by_role("button", name="Left", exact=True).click()
    stream = Random(0)
    keys = {"ArrowLeft": "L", "f": "L", "ArrowRight": "R", "j": "R"}
    pressed = [stream.choice(list(keys)) for _ in range(60)]
    for key in pressed:  # with no pause, so most arrive while the kernel is busy
        page.keyboard.press(key)
    for _ in range(5):  # a key held down is one press
        page.keyboard.down("j")
    page.keyboard.up("j")
    expect(page.locator(".game-score")).to_contain_text("62 of 100")
    guesses = page.locator(".game .slot span").all_text_contents()

    page.get_by_role("button", name="See how it guessed").click()
    expect(page.locator('[data-view][data-step="62"]')).to_have_count(4)
    typed = "L" + "".join(keys[key] for key in pressed) + "R"
    expect(page.get_by_label("Type a sequence")).to_have_value(typed)
    assert page.locator(".past .slot span").all_text_contents()[-15:] == guesses[-15:]
    page.keyboard.press("ArrowLeft")  # the arrows step again
    expect(page.locator(".position")).to_have_text("step 61 of 62")

    learn(page, "Game")
    page.get_by_role("button", name="Back to the earlier data").click()
    expect(page.locator(".position")).to_have_text("step 5 of 13")


def test_the_quiz_by_keyboard(open_dashboard):
    page = open_dashboard()
    learn(page, "Quiz")
    prompt, verdict = page.locator(".quiz-prompt"), page.locator(".quiz-verdict")
    expect(prompt).to_contain_text("Suppose that “c” came next")
    for string in ("c", "cc", "bcc"):
        page.get_by_label(string, exact=True).press("Space")
    page.keyboard.press("Enter")
    expect(verdict).to_contain_text("Right")

    page.keyboard.press("Enter")
    expect(prompt).to_contain_text("escaping")
    page.keyboard.type("0,167\n")
    expect(verdict).to_contain_text("Right")

    page.keyboard.press("Enter")
    expect(prompt).to_contain_text("order 1 give to x = “b”")
    assert "30/78" not in page.locator(".dhviz").inner_html()
    assert "0.385" not in page.locator("[data-view=ppm]").inner_html()
    page.keyboard.type("2/6\n")
    expect(verdict).to_contain_text("You forgot the escape")
    expect(page.locator(".cell[data-working*='0.385']").first).to_be_visible()
    expect(page.locator(".aside h2")).to_contain_text("2 of 3 right")
