"""The form that shows a student's progress, and downloads, opens or deletes their answers."""

import re
from base64 import b64decode
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from markupsafe import Markup

from dhviz.data.text import counted, quoted
from dhviz.errors import InputError
from dhviz.limits import MAX_ANSWER_FILE_BYTES, MAX_NAME_CHARACTERS
from dhviz.teaching.lessons.saved_answers import storage
from dhviz.teaching.lessons.saved_answers.questions import Syllabus
from dhviz.teaching.lessons.saved_answers.sheet import Sheet, read_sheet, sheet_text
from dhviz.teaching.lessons.saved_answers.tries import CheckedCode, Standing
from dhviz.ui.canvas import Canvas
from dhviz.ui.connection import Connection
from dhviz.ui.html import join, tag
from dhviz.ui.inputs import button
from dhviz.ui.screen import Screen

FOCUS_ON_NEWS: dict[str, object] = {"focusOn": "[role=status]"}


class ProgressScreen(Screen):
    """Shows a row for each of `lessons()` and, with `lists_all`, any other lesson answered."""

    def __init__(
        self, connection: Connection, lessons: Callable[[], Sequence[Syllabus]], lists_all: bool
    ) -> None:
        super().__init__(connection)
        self._lessons, self._lists_all = lessons, lists_all
        self._sheet, self._is_kept, self._is_in_a_file = Sheet(), True, False
        self._news = Markup()  # what has just happened, or a request to confirm
        # A file with another student's name, awaiting confirmation.
        self._offered: Sheet | None = None

    def on_recall(self, news: dict[str, Any]) -> None:
        self._sheet, self._is_kept = storage.recalled(news["entries"]), news["isKept"]
        self._is_in_a_file = storage.is_in_a_file(self._sheet, news["entries"])

    def on_download(self, _value: object) -> None:
        name = "-".join(re.findall(r"\w+", self._sheet.name))[:40]
        file = f"dhviz-answers{name and '-'}{name}.json"
        self.effects.append(storage.note_in_a_file(self._sheet))
        self.effects.append({"download": file, "text": sheet_text(self._sheet)})

    def on_open(self, chosen: dict[str, Any]) -> None:
        self.on_cancel(None)
        try:
            if chosen["content"] is None:
                raise InputError("The browser could not read it.")
            sheet = read_sheet(b64decode(chosen["content"]))
        except InputError as error:
            raise InputError(f"{quoted(chosen['file'])} was not opened. {error}") from None
        self._offered, name = sheet, self._sheet.name.strip()
        # Two people's answers, once mixed, could not be told apart.
        if self._sheet.answered and sheet.name and sheet.name.casefold() != name.casefold():
            whose = f"are named {quoted(name)}" if name else "have no name"
            self._confirm(
                f"This file is named {quoted(sheet.name)}, and the answers already here {whose}. "
                "If they are someone else’s, start afresh first.",
                button("Combine them", "combine"),
            )
        else:
            self.on_combine(None)

    def on_combine(self, _value: object) -> None:
        sheet, self._offered = self._offered, None
        if sheet is not None:
            here = self._sheet
            keeps_its_name = here.answered and here.name.strip()
            self.effects.append(storage.keep(sheet.tries, "" if keeps_its_name else sheet.name))
            newer = {key: x for key, x in sheet.code.items() if x.at >= here.code.get(key, x).at}
            self.effects.append(storage.keep_code(newer))
            if not here.answered:
                self.effects.append(storage.note_in_a_file(sheet))
            kept = " Those already here are kept too." * bool(here.answered)
            if any(here.code.get(key, x) != x for key, x in sheet.code.items()):
                kept += " Where both had code, the later is kept."
            opened = counted(len(sheet.answered), "question")
            self._announce(f"Opened answers to {opened}.{kept} {sheet.warning}".strip())

    def on_ask_to_forget(self, _value: object) -> None:
        self._confirm(
            "Delete your name and all your answers and code from this browser? "
            "To keep a copy, download them first.",
            button("Delete my answers", "forget", kind="danger"),
        )

    def on_forget(self, _value: object) -> None:
        self.effects.append(storage.FORGET_ALL)
        self._announce("The earlier answers are deleted.")

    def on_cancel(self, _value: object) -> None:
        self._news, self._offered = Markup(), None

    def _confirm(self, question: str, agree: Markup) -> None:
        choices = tag("div.actions", agree, button("Cancel", "cancel"))
        self._news = tag("div.confirm", tag("p", question), choices)
        self.effects.append(FOCUS_ON_NEWS)

    def _announce(self, news: str) -> None:
        self._news = tag("p", news)
        self.effects.append(FOCUS_ON_NEWS)

    def draw(self, canvas: Canvas) -> Markup:
        # Leave the answers out of a still picture: it is saved in the notebook, which others may
        # read.
        sheet = Sheet() if canvas.is_still else self._sheet
        lessons = self._lessons()
        rows = [_lesson_row(lesson, sheet) for lesson in lessons]
        return tag(
            "section.dhviz-progress",
            tag("p.kind", "Your progress"),
            tag("ul", rows, self._lists_all and _other_rows(lessons, sheet)),
            not canvas.is_still and self._controls(),
            aria_label="Your progress",
        )

    def _controls(self) -> Markup:
        name = tag(
            "input",
            type="text",
            value=self._sheet.name,
            maxlength=MAX_NAME_CHARACTERS,
            autocomplete="off",
            dir="auto",
            data_action="keep_name",
            data_as_typed=True,
        )
        return join(
            tag("label.name", "Your name, if you will hand these in", name),
            tag(
                "div.actions",
                button("Download my answers", "download", kind="primary"),
                button("Open a file of answers", "choose_answers"),
                button("Start afresh", "ask_to_forget"),
                tag("input", type="file", hidden=True, data_limit=MAX_ANSWER_FILE_BYTES),
            ),
            tag("div", self._news, self.notices(), role="status", tabindex="-1"),
            self._storage_note(),
        )

    def _storage_note(self) -> Markup:
        if self._sheet.answered and self._is_in_a_file:
            return tag("p.where", "✓ Your last file has all your answers, from every lesson.")
        if not self._is_kept:
            return tag(
                "p.not-kept",
                "This browser’s storage is blocked or full. Download your answers before you "
                "leave this page, or the new ones will be lost.",
            )
        if not self._sheet.answered:
            return tag("p.where", "Your answers are kept in this browser only.")
        return tag(
            "p.not-downloaded",
            tag("b", "You have answers that you have not downloaded."),
            " They are kept in this browser only, and Safari can erase them after a week away.",
        )


def _lesson_row(lesson: Syllabus, sheet: Sheet) -> Markup:
    """Return a lesson's row. Code is counted separately, since not every page can run it."""
    standings = lesson.standings(sheet).values()
    done = sum(each.is_done for each in standings)
    return tag(
        "li.finished" if 0 < done == len(standings) else "li",
        tag("span.title", lesson.title),
        tag("span.dots", map(_dot, standings), aria_hidden="true"),
        tag("span.count", f"{done} of {len(standings)} done" * bool(standings)),
        _code_so_far([sheet.code.get(key) for key in lesson.code_keys]),
    )


def _code_so_far(code: Sequence[CheckedCode | None]) -> Markup:
    right = sum(each.outcome == "right" for each in code if each)
    if code and right == len(code):
        return tag("span.code.right", "✓ code right")
    if len(code) > 1:
        return tag("span.code", f"code: {right} of {len(code)}")
    return tag("span.code", ("code not right yet" if each else "no code yet" for each in code))


def _other_rows(lessons: Sequence[Syllabus], sheet: Sheet) -> Iterator[Markup]:
    """Yield a row for each lesson that has answers, but whose questions this page does not have."""
    known = {lesson.name for lesson in lessons}
    for name, count in Counter(key.partition("/")[0] for key in sorted(sheet.answered)).items():
        if name not in known:
            tally = tag("span.count", f"{count} answered")
            yield tag("li", tag("span.title", name), tag("span.dots"), tally)


def _dot(standing: Standing) -> Markup:
    state = "done" if standing.is_done else "begun" if standing.marked else "open"
    return tag(f"i.{state}", title=state.replace("open", "not begun"))
