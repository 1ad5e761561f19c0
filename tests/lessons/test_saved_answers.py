"""What a student answered comes back: from the browser's storage, and from a file."""

import json
from base64 import b64encode
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from ipywidgets import HTML

from dhviz import InputError
from dhviz.teaching.lessons import open_lesson, progress
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.choices import predict
from dhviz.teaching.lessons.saved_answers.questions import questions_of
from dhviz.teaching.lessons.saved_answers.sheet import VERSION, read_sheet, sheet_text
from dhviz.teaching.lessons.saved_answers.tries import Try, next_try
from dhviz.teaching.lessons.solution import solution_of
from dhviz.widgets.lesson.forms import Card
from pages import soup

KEPT = Path(__file__).parent / "saved_answers"
FILE = (KEPT / "version-1.json").read_text("utf-8")
WITH_CODE = (KEPT / "version-2.json").read_text("utf-8")
QUESTION = predict("Which?", {"up": True, "down": False, "level": False}, "It rises.")


class Browser:
    """Does for a widget what storage.js does."""

    def __init__(self, **entries):
        self.entries, self.downloaded = entries, None

    def show(self, widget):
        widget._screen.act("recall", {"entries": self.entries, "isKept": True})
        return soup(widget._screen.regions()["frame"])

    def act(self, widget, action, value=None):
        self.show(widget)
        widget._screen.act(action, value)
        message = widget._screen.message
        while widget._screen.effects:
            effect = widget._screen.effects.pop(0)
            for key, added in effect.get("keepAnswers", {}).items():
                lines = [*self.entries.get(key, "").splitlines(), *added]
                self.entries[key] = "\n".join(dict.fromkeys(lines))
            if effect.get("keepName"):
                self.entries["name"] = effect["keepName"]
            self.entries |= effect.get("keepEntries", {})
            if effect.get("forgetAnswers"):
                self.entries.clear()
            self.downloaded = effect.get("text", self.downloaded)
        return message

    def open(self, widget, text):
        return self.act(widget, "open", {"file": "a.json", "content": b64encode(text.encode())})

    def download(self):
        self.act(progress(), "download")
        return json.loads(self.downloaded)


def verdicts(form):
    return [" ".join(option.get_text().split()) for option in form.select(".option")]


def test_every_version_of_the_format_has_its_file():
    assert all((KEPT / f"version-{each}.json").exists() for each in range(1, VERSION + 1))


def test_every_question_and_option_that_was_released_is_still_known():
    """A kept answer names its question by key, and its option by words. Only add to this file."""
    released = json.loads((KEPT / "released-questions.json").read_text("utf-8"))
    now = {key: each for lesson in LESSONS for key, each in questions_of(lesson).items()}
    assert now.keys() == released.keys()
    for key, options in released.items():
        assert [words for words in options if now[key].place_of(words) is None] == [], key
        assert set(getattr(now[key], "options", ())) <= set(options), key


def test_a_file_of_version_1_restores_each_card_and_downloads_whole():
    browser, index, lesson = Browser(), progress(), open_lesson("1-trie")
    assert not browser.open(index, FILE)
    assert browser.download() == json.loads(FILE) | {"version": VERSION, "code": {}}
    assert "4 of" in browser.show(index).li.get_text()
    assert browser.show(lesson.ask("overlap")).input["value"] == "3"
    assert "The working." in browser.show(lesson.ask("nodes")).get_text()
    assert verdicts(browser.show(lesson.ask("follower")))[2:] == [
        "p ✗ an earlier try",
        "s ✓ the answer",
    ]
    blend = browser.show(open_lesson("2-ppm").ask("blend"))
    assert blend.input["value"] == "2/5" and "forgot the escape" in blend.get_text()


def test_a_file_of_version_2_downloads_whole_and_never_replaces_later_code():
    browser, index = Browser(), progress()
    browser.open(index, WITH_CODE)
    assert browser.download() == json.loads(WITH_CODE)
    assert "code not right yet" in browser.show(index).get_text()

    def shares(losses, beta):
        return solution_of("3-hedge", "shares")[1](losses, beta)

    card = open_lesson("3-hedge").check("shares", shares).make_card()
    browser.act(card, "dismiss")
    browser.open(index, WITH_CODE)
    code = browser.download()["code"]["3-hedge/shares"]
    assert code["outcome"] == "right" and code["source"].startswith("def shares(losses, beta):")
    assert "✓ code right" in browser.show(index).get_text()
    browser.act(index, "forget")
    browser.act(card, "dismiss")
    assert browser.download()["code"] == {}


def test_a_student_is_told_of_answers_that_are_in_no_file():
    browser, index = Browser(), open_lesson("2-ppm").progress()

    def is_told():
        return "have not downloaded" in browser.show(index).get_text()

    assert not is_told()
    browser.open(index, WITH_CODE)
    assert not is_told()
    for answer in ("1/4", "1/5"):
        browser.act(open_lesson("2-ppm").ask("escape"), "answer", [answer])
        assert is_told()
        browser.act(index, "download")
        assert not is_told()


def test_answers_to_a_lesson_that_this_page_lacks_are_still_listed():
    browser = Browser()
    browser.act(Card(QUESTION, "week9/b"), "answer", ["1"])
    assert browser.show(progress()).select("li")[-1].get_text(" ") == "week9 1 answered"


def test_a_wrong_prediction_marks_the_right_option_and_the_choice():
    browser, card = Browser(), Card(QUESTION, "a/b")
    assert verdicts(browser.show(card)) == ["up", "down", "level"]
    browser.act(card, "answer", ["1"])
    assert verdicts(browser.show(card)) == ["up ✓ what happens", "down ✗ you chose this", "level"]


def test_a_choice_survives_a_new_order_a_new_option_and_new_words():
    browser = Browser()
    browser.act(Card(QUESTION, "a/b"), "answer", ["1"])
    moved = replace(QUESTION, text="What?", options=["down", "new", "level", "up"], right=[3])
    assert verdicts(browser.show(Card(moved, "a/b")))[0] == "down ✗ you chose this"
    claims = {"it falls": False, "it rises": True}
    reworded = predict("Which?", claims, "It rises.", formerly={"down": "it falls"})
    assert verdicts(browser.show(Card(reworded, "a/b")))[0] == "it falls ✗ you chose this"


def test_a_choice_that_is_no_longer_offered_is_asked_again_and_not_guessed_at():
    browser = Browser()
    browser.act(Card(QUESTION, "a/b"), "answer", ["1"])
    card = Card(replace(QUESTION, options=["up", "sideways"]), "a/b")
    assert "changed since you answered “down”" in browser.show(card).get_text()
    browser.act(card, "answer", ["0"])
    assert card.is_done and len(browser.download()["answers"]["a/b"]) == 2


def test_what_an_answer_revealed_comes_back_until_the_student_starts_afresh():
    browser, index, picture = Browser(), progress(), HTML()
    browser.open(index, FILE)
    box = open_lesson("1-trie").ask("rising", then=picture)
    [card] = box.children
    for action, children in [("ask_to_forget", (card, picture)), ("forget", (card,))]:
        browser.act(index, action)
        browser.show(card)
        assert box.children == children


def test_a_file_opened_over_answers_loses_nothing_and_doubles_nothing():
    browser, index = Browser(name="zoë ng "), progress()
    browser.act(open_lesson("2-ppm").ask("blend"), "answer", ["24/55"])
    browser.act(open_lesson("2-ppm").ask("escape"), "answer", ["1/5"])
    later_release = FILE.replace("1-trie/nodes", "9-later/nodes")
    browser.open(index, later_release)
    browser.open(index, later_release)
    answers = browser.download()["answers"]
    assert sorted(each["typed"] for each in answers["2-ppm/blend"]) == ["2/5", "24/55"]
    assert set(answers) == {*json.loads(later_release)["answers"], "2-ppm/escape"}


def test_a_file_in_another_name_is_not_mixed_in_unasked():
    browser, index = Browser(name="<b>Sam"), progress()
    browser.act(open_lesson("2-ppm").ask("escape"), "answer", ["1/5"])
    before = dict(browser.entries)
    browser.open(index, FILE)
    assert "“<b>Sam”" in browser.show(index).select_one(".confirm").get_text()
    browser.act(index, "cancel")
    browser.act(index, "combine")
    assert "cut short" in browser.open(index, FILE[:200])
    assert browser.entries == before


@pytest.mark.parametrize("damage", ["", "{", "null", "[" * 5000, '{"at": 3}', '{"typed": "2"}'])
def test_a_damaged_line_in_the_storage_costs_no_other(damage):
    browser = Browser(**{"1-trie/overlap": damage, "not a key": damage})
    browser.act(open_lesson("1-trie").ask("overlap"), "answer", ["3"])
    assert "✓ Right." in browser.show(open_lesson("1-trie").ask("overlap")).get_text()
    assert list(browser.download()["answers"]) == ["1-trie/overlap"]


def test_a_new_try_follows_one_timed_by_a_fast_clock():
    earlier = Try(datetime(2999, 1, 1, tzinfo=UTC), "typed", "2")
    assert next_try([earlier], "typed", "3").at > earlier.at


def test_progress_follows_the_catalogue():
    counts = [each.get_text() for each in Browser().show(progress()).select(".count")]
    assert counts == [f"0 of {len(questions_of(lesson))} done" for lesson in LESSONS]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_again_by_an_editor_reads_the_same(encoding):
    assert read_sheet(FILE.replace("\n", "\r\n").encode(encoding)) == read_sheet(FILE.encode())


@given(st.integers(0, len(WITH_CODE)), st.integers(0, 30), st.text('{}[]",:019\\ud', max_size=6))
def test_a_file_with_any_damage_is_refused_or_can_be_saved_again(start, length, inserted):
    try:
        sheet = read_sheet((WITH_CODE[:start] + inserted + WITH_CODE[start + length :]).encode())
    except InputError as error:
        assert str(error).startswith("It ")
    else:
        assert set(read_sheet(sheet_text(sheet).encode()).answered) == set(sheet.answered)
