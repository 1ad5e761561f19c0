"""Answers are read as people write them, and the usual slips are named."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dhviz
from dhviz.teaching import slips
from dhviz.teaching.answers import Slip, mark

STEP = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9).at(13)
B = Fraction(108, 312)


@pytest.mark.parametrize(
    "text",
    [
        *("108/312", "9/26", " 9 / 26 ", "1,080/3,120", "4.5/13", "9÷26"),
        *("0.346", "0,346", ".346", "0.35", "0.3461", "0.34615385", "3.46e−1"),
        *("34.6%", "34,6 %", "35%", B, 9 / 26, 0.346),
    ],
)
def test_every_way_to_write_it_is_right(text):
    assert mark(text, B).is_right


@pytest.mark.parametrize("text", ["107/312", "1/3", "0.33", "0.345", "0.348", "0.4", "0", "-0.346"])
def test_a_near_miss_is_wrong(text):
    assert mark(text, B).outcome == "wrong"


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        *(("0.66", 2 / 3), ("0,66", 2 / 3), ("66%", 2 / 3), ("-0.66", -2 / 3), ("0.34", B)),
        *(("0.34", 1 / 3), ("1.3", 1.375), ("16", 16.6), ("0.003", 0.0039), ("0.10", 0.107)),
    ],
)
def test_a_last_digit_cut_off_or_rounded_the_wrong_way_gets_a_hint_about_rounding(text, truth):
    verdict = mark(text, truth)
    assert verdict.outcome == "rough" and "rounding" in verdict.feedback


@pytest.mark.parametrize(
    ("text", "truth"), [("0.65", 2 / 3), ("0.21", 0.2), ("0.5", 0.557), ("1", 1.375), ("16", 17)]
)
def test_rounding_does_not_excuse_another_number(text, truth):
    assert mark(text, truth).outcome == "wrong"


def test_a_known_slip_is_named_before_rounding_is_blamed():
    assert mark("0.66", 2 / 3, [Slip(0.66, "a slip")]) == ("wrong", "a slip")


@pytest.mark.parametrize(
    ("text", "truth"), [("0.3", B), ("34.6", B), ("0.000", 0.0002), ("17", 16.6), ("66", 2 / 3)]
)
def test_an_answer_that_cannot_be_judged_is_asked_for_again(text, truth):
    assert mark(text, truth).outcome == "rough"


@pytest.mark.parametrize(
    ("text", "truth"),
    [("0.003", 1 / 312), ("0.666", 2 / 3), ("0,5", 0.5), ("1", 1), ("0", 0), ("4,791", 4791)],
)
def test_short_and_cut_off_answers(text, truth):
    assert mark(text, truth).is_right


def test_a_count_must_be_exact():
    assert not mark("4790", 4791).is_right
    assert not mark("4790.0", 4791).is_right
    assert not mark(21.05, 21).is_right


def test_the_allowance_does_not_let_a_slip_in():
    assert mark("0.345", 0.3442).is_right
    assert mark("0.345", 0.3442, [Slip(0.3451, "a slip")]) == ("wrong", "a slip")
    assert mark("0.344", 0.3442, [Slip(0.3444, "a slip")]).is_right


@pytest.mark.parametrize(
    "text", ["", "b", "1/0", "1/2/3", "2²/3", "nan", "1e999", "9" * 400, None, True]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(dhviz.InputError):
        mark(text, B)


@given(st.text("0123456789.,/%e-+ ²٣", max_size=12))
def test_any_text_gives_a_verdict_or_our_error(text):
    try:
        assert mark(text, B).outcome in ("right", "wrong", "rough")
    except dhviz.InputError as error:
        assert "not a number" in str(error) or "zero" in str(error)


@pytest.mark.parametrize(
    ("text", "likely", "hint"),
    [
        ("1/4", slips.probability_slips(STEP, 2, "b"), "forgot the escape"),
        ("0.333", slips.probability_slips(STEP, 2, "b"), "after one escape"),
        ("30/312", slips.probability_slips(STEP, 2, "b"), "only what escapes"),
        ("1/6", slips.escape_slips(STEP, 2, 0), "one escape"),
        ("5/12", slips.escape_slips(STEP, 2, 0), "do not add"),
        ("3/4", slips.escape_slips(STEP, 2, 1), "not escaping"),
        ("0.3455", slips.weight_slips(STEP, 0), "to the power γ first"),
        ("0.1426", slips.weight_slips(STEP, 0), "Divide by the sum"),
    ],
)
def test_slips_in_the_papers_example(text, likely, hint):
    assert hint in mark(text, -1, likely).feedback


@pytest.mark.parametrize(
    ("given", "truth", "outcome"),
    [
        ("0.816/1.429", 4 / 7, "right"),
        ("0.816/1.5", 4 / 7, "wrong"),
        ("1.41/2.12", 2 / 3, "right"),
        ("1.11/2.00", 1.1051 / 2.004, "right"),
        ("1.39/2.12", 2 / 3, "wrong"),
        ("57/100", 4 / 7, "wrong"),
        ("0.5/0.9", 5 / 9, "right"),
        ("¾", 0.75, "right"),
        ("2¼", 2.25, "right"),
        ("-2 1/4", -2.25, "right"),
        ("2 1/4", 21 / 4, "wrong"),
        ("\u200e0.4\u200b", 0.4, "right"),
        ("\uff10\uff0e\uff14", 0.4, "right"),
        ("\u202a4,791\u202c", 4791, "right"),
        ("0,816/1,429", 4 / 7, "right"),
        ("0.82/1.429", 4 / 7, "right"),
        ("0.84/1.429", 4 / 7, "wrong"),
        *((text, 2.25, "right") for text in ("2¹⁄₄", "2 ¹/₄", "⁹⁄₄", "2\u20641/4", "2\t1/4")),
        *((text, -0.25, "right") for text in ("\u20130.25", "\u2011¼", "-¹⁄₄")),
        *((text, 2 / 3, "right") for text in ("≈ 0.667", "=2/3", "0.666…", "0.667\ufe0f")),
        ("\u0660\u066b\u0664", 0.4, "right"),
        *((text, 4791, "right") for text in ("4\u202f791", "4.791", "4'791")),
        ("4.790", 4791, "wrong"),
    ],
    ids=ascii,
)
def test_rounded_and_mixed_fractions_and_pasted_text(given, truth, outcome):
    assert mark(given, truth).outcome == outcome
