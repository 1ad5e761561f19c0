"""The lessons on the static site, with code written on the page, and in its JupyterLite."""

import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dhviz.cli import main
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.saved_answers.questions import questions_of
from dhviz.teaching.lessons.solution import solution_of
from dhviz.teaching.question import Choice
from servers import SLOWLY, wait_until
from sites import VERY_SLOWLY, run_in_lab


def code_box(page):
    return page.get_by_role("textbox", name="code")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click(**SLOWLY)


def run(page, code):
    code_box(page).fill(code)
    press(page, "Run")
    return page.locator("[data-exercise] [role=status]")


def answer_all(page, lesson):
    for key, question in questions_of(lesson).items():
        form = page.locator(f'[data-question="{key}"]')
        if isinstance(question, Choice):
            form.get_by_role("radio").nth(min(question.right)).check()
        else:
            form.get_by_label("Your answer").fill(question.answer)
        form.locator("[type=submit]").click()


def expect_all_right(page, lesson):
    right = page.locator("form .remark.right")
    expect(right).to_have_count(len(questions_of(lesson)), **SLOWLY)


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_is_finished_with_its_code_and_handed_in(page, site, lesson, capsys):
    page.goto(f"{site.url}lessons/{lesson}.html")
    pictures = page.locator("[data-view]").all_text_contents()
    page.wait_for_selector("[data-live]", **SLOWLY)
    expect(page.locator("[data-view]")).to_have_text(pictures, **SLOWLY)  # the stills were true
    answer_all(page, lesson)
    expect_all_right(page, lesson)
    [name] = [name for name, each in exercises_of(lesson).items() if isinstance(each, Code)]
    expect(run(page, solution_of(lesson, name)[0])).to_contain_text("✓ Right.", **SLOWLY)
    expect(page.locator("[data-view]:not([data-step]), .message")).to_have_count(0)

    expect(page.get_by_text("✓ code right")).to_be_visible(**SLOWLY)
    with page.expect_download(**SLOWLY) as download:
        press(page, "Download my answers")
    main(["mark", str(download.value.path()), "--json"])
    [student] = json.loads(capsys.readouterr().out)["students"]
    assert student["right"] == len(questions_of(lesson))
    assert student["code"][f"{lesson}/{name}"]["source"] == solution_of(lesson, name)[0]

    page.evaluate("localStorage.clear()")  # as on another computer
    page.reload()
    page.wait_for_selector("[data-live]", **SLOWLY)
    page.locator("[type=file]").set_input_files(download.value.path())
    expect(code_box(page)).to_have_value(solution_of(lesson, name)[0], **SLOWLY)


def test_answers_given_while_python_loads_are_marked_when_it_has(page, site):
    held = []
    page.route("**/packages.tar*", lambda route: held.append(route))
    page.goto(f"{site.url}lessons/3-hedge.html")
    answer_all(page, "3-hedge")
    expect(page.locator(".remark")).to_have_count(0)
    wait_until(lambda: held, "the worker to ask for the packages", page)
    held[0].continue_()
    expect_all_right(page, "3-hedge")


def test_an_answer_half_given_while_python_loads_stays_in_its_box(page, site):
    held = []
    page.route("**/packages.tar*", lambda route: held.append(route))
    page.goto(f"{site.url}lessons/4-forgetting.html")
    page.get_by_label("Your answer").first.fill("1.3")
    page.get_by_role("radio").first.check()
    page.get_by_role("heading", level=1).click()
    wait_until(lambda: held, "the worker to ask for the packages", page)
    held[0].continue_()
    page.wait_for_selector("[data-live]", **SLOWLY)
    expect(page.get_by_label("Your answer").first).to_have_value("1.3")
    expect(page.get_by_role("radio").first).to_be_checked()


def test_the_box_indents_and_lets_the_keyboard_go(page, site):
    page.goto(f"{site.url}lessons/4-forgetting.html")
    code_box(page).fill("")
    page.keyboard.type("def f(x):\nif x:  # why\nreturn 1\nwhile x:\nx = 0\n")
    page.keyboard.press("Backspace")
    page.keyboard.type("y")
    typed = "def f(x):\n    if x:  # why\n        return 1\n    while x:\n        x = 0\n    y"
    expect(code_box(page)).to_have_value(typed)
    page.keyboard.press("Shift+Tab")
    expect(code_box(page)).to_have_value(typed.replace("    y", "y"))
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+a")
    page.keyboard.press("Tab")
    expect(code_box(page)).to_have_value(re.sub("(?m)^", "    ", typed))
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Run", exact=True)).to_be_focused()


def test_an_endless_loop_is_stopped_and_costs_nothing_even_offline(page, site):
    page.goto(f"{site.url}lessons/4-forgetting.html")
    page.get_by_label("Your answer").first.fill("1.375")
    page.keyboard.press("Enter")
    expect(page.locator(".remark.right")).to_have_count(1, **SLOWLY)
    page.context.set_offline(True)
    endless = "def shares(losses, gamma, beta):\n    while True:\n        print('again')\n"
    result = run(page, endless)
    expect(result).to_contain_text("Running", **SLOWLY)
    page.get_by_role("slider", name="gamma").first.press("End")  # the lesson stays live
    expect(page.locator('[data-view][data-gamma="1"]')).to_have_count(1, **SLOWLY)
    press(page, "Stop")
    expect(code_box(page)).to_have_value(endless)

    failing = "def shares(losses, gamma, beta):\n    print('<b>')\n    return losses[9]\n"
    expect(run(page, failing)).to_contain_text("line 3: return losses[9]", **SLOWLY)
    expect(result).to_contain_text("<b>")
    expect(page.locator(".line-numbers .failed")).to_have_text("3")
    faults = Axe().run(page).response["violations"]
    assert not [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")]

    page.context.set_offline(False)
    page.reload()
    expect(code_box(page)).to_have_value(failing)
    expect(page.locator(".remark.right")).to_have_count(1, **SLOWLY)
    assert len(page.workers) == 1 and "shares" not in page.url  # kept code does not run by itself

    page.get_by_role("link", name="All lessons").click()
    press(page, "Start afresh")
    press(page, "Delete my answers")
    page.wait_for_function("localStorage.length === 0")


def test_with_no_javascript_a_lesson_can_be_read(browser, site):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site.url}lessons/2-ppm.html")
        expect(page.locator("[data-view]").get_by_text("108/312").first).to_be_visible()
        expect(page.locator(".prose mfrac").first).to_be_visible()
        page.get_by_text("The code that blends").click()
        expect(page.get_by_text("def blend(")).to_be_visible()


def test_a_lesson_runs_unchanged_in_jupyterlite_with_its_trie(page, site):
    page.goto(f"{site.url}lessons/1-trie.html")
    run_in_lab(page, page.get_by_role("link", name="notebook").evaluate("link => link.href"))
    expect(page.locator("[data-view=trie][data-step] .node.lit")).to_have_count(1, **VERY_SLOWLY)
    expect(page.get_by_text("Over to you.")).to_be_visible(**SLOWLY)
    form = page.locator('[data-question="1-trie/overlap"]')
    form.get_by_label("Your answer").fill("3")
    form.get_by_label("Your answer").press("Enter")
    expect(form).to_contain_text("✓ Right.", **SLOWLY)


def test_a_widget_notebook_runs_unchanged_in_jupyterlite(page, site):
    run_in_lab(page, f"{site.url}lab/lab/index.html?path=weights.ipynb")
    expect(page.locator("[data-view][data-step]")).to_have_count(4, **VERY_SLOWLY)
    expect(page.get_by_text("53.1% of the guesses are right")).to_be_visible(**SLOWLY)


def test_a_teachers_notebook_has_figures_in_jupyterlite(page, site):
    run_in_lab(page, f"{site.url}lab/lab/index.html?path=week 1.ipynb")
    expect(page.locator(".scatterlayer .trace").first).to_be_attached(**VERY_SLOWLY)
    expect(page.locator(".jp-RenderedSVG")).to_be_visible(**SLOWLY)
