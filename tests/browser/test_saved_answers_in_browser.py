"""Answers outlast the page, the kernel and the machine."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from servers import SLOWLY

CELLS = (
    "import ipywidgets\n"
    "from dhviz.teaching.lessons import open_lesson, progress\n"
    "lesson = open_lesson('1-trie')\n"
    "ipywidgets.VBox([progress(), lesson.ask('overlap'),\n"
    "    lesson.ask('rising', then=ipywidgets.HTML('The picture'))])",
)
FULL = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }"
BLOCKED = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException(); } })"


@pytest.fixture
def url(serve_notebook):
    return serve_notebook(*CELLS).url


def box(page):
    return page.get_by_label("Your answer")


def answer(page, text):
    box(page).fill(text, **SLOWLY)
    box(page).press("Enter")


def press(page, name):
    page.get_by_role("button", name=name).click(**SLOWLY)


def expect_text(page, words):
    expect(page.get_by_text(words).first).to_be_visible(**SLOWLY)


def downloaded(page, path):
    with page.expect_download(**SLOWLY) as download:
        press(page, "Download my answers")
    download.value.save_as(path)
    return download.value.suggested_filename, json.loads(path.read_text("utf-8"))


def test_answers_outlast_a_reload_reach_other_tabs_and_travel_in_a_file(page, url, tmp_path):
    page.add_init_script("navigator.storage.persist = async () => (window.hasAsked = true)")
    page.goto(url, **SLOWLY)
    answer(page, "2")
    expect_text(page, "may overlap")
    page.wait_for_function("window.hasAsked")
    page.get_by_role("radio").first.check()
    press(page, "Lock in")
    expect_text(page, "The picture")
    page.get_by_label("Your name").press_sequentially("Zoë Ng")
    page.evaluate("localStorage['dhviz-answers-1:1-trie/overlap'] += '\\n{\"at\": \"20'")

    page.reload(**SLOWLY)
    expect(box(page)).to_have_value("2", **SLOWLY)
    expect_text(page, "The picture")
    expect(page.get_by_label("Your name")).to_have_value("Zoë Ng", **SLOWLY)
    expect(page.locator(".option.wrong input")).to_be_checked()
    expect(page.locator(".option.right")).to_contain_text("ra and bra ✓ what happens")

    other = page.context.new_page()
    other.goto(url, **SLOWLY)
    expect(box(other)).to_have_value("2", **SLOWLY)
    answer(other, "3")
    expect(box(page)).to_have_value("3", **SLOWLY)
    other.goto("about:blank")
    other.close()
    expect(page.locator(".dhviz-progress li").first).to_contain_text("2 of", **SLOWLY)

    file, record = downloaded(page, tmp_path / "mine.json")
    assert (file, record["name"]) == ("dhviz-answers-Zoë-Ng.json", "Zoë Ng")
    assert [each["typed"] for each in record["answers"]["1-trie/overlap"]] == ["2", "3"]

    press(page, "Start afresh")
    expect_text(page, "Delete your name and all")
    expect(box(page)).to_have_value("3")
    faults = Axe().run(page, context={"include": [".dhviz"]}).response["violations"]
    assert not [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")]
    press(page, "Delete my answers")
    expect(box(page)).to_have_value("", **SLOWLY)
    expect(page.get_by_text("The picture")).to_have_count(0, **SLOWLY)
    expect(page.get_by_label("Your name")).to_have_value("", **SLOWLY)
    assert not page.evaluate("Object.keys(localStorage).filter(key => key.includes('answers'))")

    answer(page, "7")
    expect_text(page, "Slide along")
    page.locator("[type=file]").set_input_files(tmp_path / "mine.json")
    press(page, "Combine them")
    expect(box(page)).to_have_value("3", **SLOWLY)
    expect_text(page, "The picture")
    _, record = downloaded(page, tmp_path / "both.json")
    assert [each["typed"] for each in record["answers"]["1-trie/overlap"]] == ["2", "3", "7"]


@pytest.mark.parametrize("fault", [FULL, BLOCKED], ids=["full", "blocked"])
def test_with_no_storage_a_student_is_told_and_can_still_download(
    page, open_dashboard, tmp_path, fault
):
    page.add_init_script(fault)
    open_dashboard().get_by_role("button", name="Learn").click()
    page.get_by_role("link", name="Lessons").evaluate("link => location = link.href")
    page.get_by_role("link", name="Guessing the next symbol").click(**SLOWLY)
    answer(page.locator('[data-question="1-trie/overlap"]'), "3")
    expect(page.locator("form .not-kept")).to_be_visible(**SLOWLY)
    expect(page.locator(".dhviz-progress li").first).to_contain_text("1 of", **SLOWLY)
    assert list(downloaded(page, tmp_path / "mine.json")[1]["answers"]) == ["1-trie/overlap"]


def test_in_jupyterlab_a_new_kernel_finds_the_answers(page, jupyterlab):
    jupyterlab.run(page, *CELLS)
    answer(page, "3")
    expect(page.locator(".dhviz-progress li").first).to_contain_text("1 of", **SLOWLY)
    jupyterlab.run(page, *CELLS)
    expect(box(page)).to_have_value("3", **SLOWLY)
    expect_text(page, "✓ Right.")
