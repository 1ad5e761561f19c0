"""Every exercise accepts the answer worked out on paper, and names the slip in a wrong one."""

import re
from importlib.resources import files

import numpy as np
import pytest
from ipywidgets import HTML

from dhviz import InputError
from dhviz.teaching.lessons import open_lesson
from dhviz.teaching.lessons.catalogue import LESSONS
from dhviz.teaching.lessons.coding import Code
from dhviz.teaching.lessons.exercises import exercises_of
from dhviz.teaching.lessons.solution import solution_of
from dhviz.teaching.question import Choice, Number, Prediction
from dhviz.widgets import Model
from pages import soup

# The right answer, then each wrong one with some words of its hint.
BY_HAND = {
    ("1-trie", "follower"): ("`s`", {"`p`": "most recently", "`i`": "how common"}),
    ("1-trie", "overlap"): ("3", {"2": "may overlap", "7": "Slide along"}),
    ("1-trie", "nodes"): ("9", {"10": "root", "6": "level early", "15": "no new node"}),
    ("2-ppm", "escape"): ("1/5", {"1/4": "every occurrence", "0,8": "not escaping"}),
    ("2-ppm", "blend"): ("24/55", {"2/5": "forgot the escape", "0.6": "share of the escape"}),
    ("2-ppm", "corner"): ("0.1", {"1/2": "one escape", "7/10": "do not add"}),
    ("3-hedge", "share"): ("4/7", {"1/2": "Divide by the sum", "1/6": "share of the misses"}),
    ("3-hedge", "mixture"): (
        "0.557",
        {"2/3": "plain mean", "3/7": "a vote", "0.39": "the weights"},
    ),
    ("3-hedge", "weighted-loss"): ("3/7", {"1": "Our own guess", "2/3": "equal shares"}),
    ("3-hedge", "turns"): ("10/11", {"1/2": "only at the start", "1/11": "who hits"}),
    ("4-forgetting", "discounted"): ("1.375", {"3": "plain total", "1.75": "on a hit too"}),
    ("4-forgetting", "faded-share"): ("2/3", {"0.8": "w instead of w<sup>γ", "0.707": "Divide"}),
    ("5-regret", "bound"): ("16.6", {"16.06": "order 0 is one", "7.22": "natural logarithm"}),
    ("5-regret", "concave"): ("0.207", {"0": "order matters", "0.707": "right side"}),
    ("5-regret", "which-step"): ("Step 1", {"Step 2": "any weights"}),
    ("6-real-data", "phrases"): ("5", {"6": "may not come twice"}),
    ("6-real-data", "luck"): (
        "We cannot tell which is better, but any gap is small",
        {"The two are equally good": "no clear gap"},
    ),
    ("6-real-data", "fee"): ("61.65", {"70.02": "not with K", "59.86": "last term"}),
    ("7-bits", "surprise"): ("7", {"8": "costs add", "22": "halvings"}),
    ("7-bits", "interval"): ("9/16", {"3/16": "its width", "0.75": "where it ends"}),
    ("7-bits", "bold"): ("6.69", {"6.644": "wet day alone", "4.635": "natural"}),
    ("8-experts", "forecast-loss"): ("0.09", {"0.3": "Square it", "0.9": "scale first"}),
    ("8-experts", "our-forecast"): ("18", {"16": "plain mean", "20": "the leader"}),
    ("8-experts", "sharp-bound"): ("5.97", {"3.47": "Add the second", "2.5": "Add the first"}),
}

PREDICTIONS = {
    ("8-experts", "trap"): "Nearly 1,000",
    ("1-trie", "rising"): "Those of `a`, `ra` and `bra`",
    ("2-ppm", "tie"): "`b`",
    ("3-hedge", "best-order"): "Order 2: it looks just far enough",
    ("3-hedge", "harsh"): "They lurch from one expert to another",
    ("4-forgetting", "comeback"): "Next to nothing",
    ("4-forgetting", "steady"): "The same, to within one percentage point",
    ("4-forgetting", "old-counts"): "None",
    ("5-regret", "adversary"): "All of them",
    ("6-real-data", "winner"): "The Dependency Graph, with 12 nodes",
    ("6-real-data", "bad-expert"): "The same, to within a point",
    ("6-real-data", "sure-expert"): "A few points less",
    ("7-bits", "hits-or-bits"): "Order 6, though it compresses worse",
}

# A slip of the pen in the solution: what was meant, what was written, and words of the hint.
IN_CODE = {
    ("1-trie", "count-strings"): [
        ("order + 2", "order + 1", "one symbol too short"),
        ("counts.get(string, 0) + 1", "sequence.count(string)", "may overlap"),
        ("- length + 1", "- length", "end at the last symbol"),
        ("range(1, order + 2)", "[order + 1]", "only the longest"),
        (" - length + 1", "", "runs off the end"),
    ],
    ("2-ppm", "ppm"): [
        (" + escape * ppm(symbol, context[1:], seen)", "", "forgot the escape"),
        ("escape * ", "", "Multiply the shorter"),
        ("context[1:]", "context[:-1]", "Drop the oldest"),
        (
            "ppm(symbol, context[1:], seen)",
            "count(context[1:] + symbol, seen) / count(context[1:], seen)",
            "after one escape",
        ),
    ],
    ("3-hedge", "shares"): [
        (" / sum(weights)", "", "Those are the weights"),
        ("beta**loss", "beta ** (1 - loss)", "punish the hits"),
        ("*= beta", "= beta", "Only the last row"),
        ("beta**loss", "(1 - beta) ** loss", "not by 1 − β"),
    ],
    ("4-forgetting", "discounted-shares"): [
        ("weight**gamma", "weight", "w instead of w<sup>γ"),
        ("gamma", "1", "never forgets"),
        ("weights[k] ** gamma", "weights[k]", "only once"),
        ("weights[k] ** gamma * beta**loss", "(weights[k] * beta**loss) ** gamma", "twice"),
        (" / sum(faded)", "", "Divide by the sum"),
    ],
    ("5-regret", "regret"): [
        (" - theirs.min()", "", "That is L."),
        ("gamma *", "", "Both totals"),
        ("theirs + row", "theirs + min(row)", "afresh"),
        ("gamma * theirs", "theirs", "totals too"),
        ("ours - theirs.min()", "theirs.min() - ours", "other way round"),
        ("ours - theirs.min()", "abs(ours - theirs.min())", "keep its sign"),
    ],
    ("6-real-data", "last-time"): [
        ("len(history) - 1, length - 1, -1", "length, len(history)", "the first time"),
        ("history[end - length : end] == context", "history[end - 1] == context[-1]", "only the"),
        ("return history[end]", "return history[end - 1]", "just after"),
        ("length - 1, -1", "length, -1", "all the way"),
    ],
    ("8-experts", "leader"): [
        ("totals.argmin()", "(totals + row).argmin()", "before choosing"),
        ("argmin", "argmax", "not most"),
        ("totals += row", "totals = np.array(row)", "in the last row"),
    ],
    ("7-bits", "fade"): [
        ("rate * count", "count", "Nothing fades"),
        ("0) + 1", "0) + rate", "new occurrence too"),
        ("rate * count", "count * rate ** (follower == symbol)", "only the symbol"),
        ("faded.get(symbol, 0) + 1", "1", "what is left"),
    ],
}


def checked(lesson, meant="", written=""):
    """What the lesson's code exercise says of its solution, once it has been tampered with."""
    text = files("dhviz.teaching.lessons").joinpath("text", f"{lesson}.md").read_text("utf-8")
    pattern = r"```python exercise\n(.*?# Solution\n)(.*?)(lesson\.check\(.*?\))\n"
    given, solution, check = re.search(pattern, text, re.DOTALL).groups()
    assert meant in solution
    names = {"lesson": open_lesson(lesson), "np": np, "trial": lambda _function: "<tried>"}
    exec(given + solution.replace(meant, written), names)
    return eval(check, names)


def as_given(question, answer):
    """What the form sends: a number as it is typed, or an option's place."""
    return str(question.options.index(answer)) if isinstance(question, Choice) else answer


def test_no_exercise_is_left_out():
    every = {(lesson, name) for lesson in LESSONS for name in exercises_of(lesson)}
    assert every == {*BY_HAND, *PREDICTIONS, *IN_CODE}


@pytest.mark.parametrize(("lesson", "name"), BY_HAND)
def test_an_answer_by_hand(lesson, name):
    right, hints = BY_HAND[lesson, name]
    card, question = open_lesson(lesson).ask(name), exercises_of(lesson)[name]
    for wrong, hint in hints.items():
        card.submit(as_given(question, wrong))
        assert "✗ Not yet." in card.feedback and hint in card.feedback
        assert not card.is_done
    card.submit(as_given(question, right))
    assert "✓ Right." in card.feedback and card.is_done
    assert "**" not in card.feedback.replace("&#42;", "*")

    assert question.mark([as_given(question, question.answer)]).is_right  # the teacher's edition
    if isinstance(question, Number):
        assert not any(
            question.mark([f"{float(each.value):.4g}"]).is_right for each in question.slips
        )


@pytest.mark.parametrize(("lesson", "name"), PREDICTIONS)
def test_a_prediction_is_made_once_and_then_shown(lesson, name):
    question = exercises_of(lesson)[name]
    assert isinstance(question, Prediction)
    for option in question.options:
        picture = HTML()
        box = open_lesson(lesson).ask(name, then=picture)
        [card] = box.children
        card.submit("")
        assert box.children == (card,) and "Choose an answer" in card.feedback
        card.submit(as_given(question, option))
        card.submit(as_given(question, PREDICTIONS[lesson, name]))  # too late
        assert box.children == (card, picture)
        assert ("✓ Right." in card.feedback) == (option == PREDICTIONS[lesson, name])
        assert "**" not in card.feedback.replace("&#42;", "*")


@pytest.mark.parametrize(("lesson", "name"), IN_CODE)
def test_an_answer_in_code(lesson, name):
    assert isinstance(exercises_of(lesson)[name], Code)
    assert "✓ Right." in checked(lesson)
    for meant, written, hint in IN_CODE[lesson, name]:
        verdict = checked(lesson, meant, written)
        assert "✗ Not yet." in verdict and hint in verdict, written
        assert "engine:" in verdict


@pytest.mark.parametrize(
    "result", ["<b>", 3, [], {}, [[1, 2], [3]], np.eye(2), [np.nan] * 2, iter([])]
)
def test_a_result_of_any_shape_is_marked_and_stays_text(result):
    for lesson, name in IN_CODE:
        verdict = open_lesson(lesson).check(name, lambda *_: result)
        assert "✗ Not yet." in verdict and "yours:  '<b>'" not in verdict


def test_an_error_in_a_students_code_is_shown_with_its_line():
    def shares(losses, beta):
        losses.clear()
        return losses[0]

    verdict = open_lesson("3-hedge").check("shares", shares)
    assert "return losses[0]" in verdict and "IndexError" in verdict
    assert "✓ Right." in checked("3-hedge")  # the cases were not harmed


@pytest.mark.parametrize(("lesson", "name"), IN_CODE)
def test_only_a_web_page_offers_a_solution_and_only_a_right_one_is_tried(lesson, name, monkeypatch):
    def verdict(function):
        return soup(open_lesson(lesson).check(name, function, then=lambda _function: "<tried>"))

    in_a_notebook = verdict(lambda *_: None)
    assert not in_a_notebook.details and "<tried>" not in in_a_notebook.text
    monkeypatch.setenv("SERVER_SOFTWARE", "voila/0.5.13")
    assert "<tried>" not in verdict(lambda *_: 3).text
    folded = verdict(lambda *_: None).details
    assert not folded.has_attr("open")
    assert all(words in folded.text for words in ("def ", "return", "<tried>"))
    assert exercises_of(lesson)[name].mark(solution_of(lesson, name)[1]).outcome == "right"


def test_a_typed_sequence_reaches_the_model_and_a_refusal_is_shown():
    model = Model("abc")
    box = open_lesson("1-trie").sequence_box(model, step=0)

    def enter(text):
        box._screen.act("enter", text)
        for task in list(model._session.tasks.values()):
            task.wait()
        return soup(box._screen.regions()["frame"])

    assert "empty" in enter("").text and model.sequence == "abc"
    form = enter("<b>x")
    assert (model.sequence, model.step, form.input["value"]) == ("<b>x", 0, "<b>x")
    assert "empty" not in form.text


@pytest.mark.parametrize("typed", ["⅔", "0.667\u202c", "66 2/3%", "0.354/0.531"], ids=ascii)
def test_a_card_takes_pasted_and_rounded_forms(typed):
    card = open_lesson("4-forgetting").ask("faded-share")
    card.submit(typed)
    assert "✓ Right." in card.feedback


def test_what_is_typed_stays_text():
    card = open_lesson("2-ppm").ask("escape")
    card.submit("<img src=x>")
    assert "&lt;img" in card.feedback and "<img" not in card.feedback


def test_a_wrong_name_is_named():
    with pytest.raises(InputError, match="no lesson '7'"):
        open_lesson("7")
    with pytest.raises(InputError, match="no question called 'ppm'"):
        open_lesson("2-ppm").ask("ppm")
    with pytest.raises(InputError, match="no code exercise called 'tie'"):
        open_lesson("2-ppm").check("tie", print)
    with pytest.raises(InputError, match="no brackets"):
        open_lesson("2-ppm").check("ppm", 0.5)
