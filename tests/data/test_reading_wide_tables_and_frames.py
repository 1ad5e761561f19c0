"""Wide tables, headers that look like data, data frames, and text that only looks regular."""

import random

import pandas as pd
import polars as pl
import pytest

from dhviz import InputError, read


def first(content, name="a.csv", **options):
    reading = read(content.encode(), name=name, **options)
    return " ".join(reading), " ".join(reading.warnings)


FACTS = "id,male,a,b,c,Jul.93,Aug.93,Sep.93\n1,no,no,yes,no,job,job,fe\n2,yes,no,no,no,fe,job,fe\n"
KIDS = "hh,kids,jan00,feb00,mar00,w1,w2\n5,1,0,1,1,0,0\n9,0,1,1,2,3.5,0.7\n"


@pytest.mark.parametrize(
    ("content", "column", "right"),
    [
        (FACTS, None, "job job fe"),
        (KIDS, None, "0 1 1"),
        (KIDS, "feb00", "1 1"),
        (KIDS, "JAN00:feb00", "0 1"),
        (KIDS, "2:4", "1 0 1"),
        ("n,p,q,Mon,Tue,Wed\n1,y,n,a,b,a\n2,n,y,b,b,a\n", None, "a b a"),
        ("n,p,q,dawn,noon,dusk\n1,y,n,a,b,a\n2,n,y,b,b,a\n", None, "a b a"),
        ("n,start,t1,t2,t3\n1,b,a,b,a\n2,a,b,b,a\n", None, "b a b a"),
        ("n,a1,a2,b1,b2,b3\n1,x,y,u,v,u\n2,y,y,v,v,u\n", "a1", "x y"),
        ("n,a,a:b,b,c\n1,x,y,x,y\n2,y,y,x,x\n", "a:b", "y x y"),
        ("n,9:00,9:30,10:00\n1,x,y,x\n2,y,y,x\n", "9:00:9:30", "x y"),
    ],
)
def test_a_row_is_read_from_its_first_step_to_its_last(content, column, right):
    assert first(content, by_row=True, column=column)[0] == right


def test_columns_left_out_that_share_the_symbols_are_mentioned():
    assert "FIRST:LAST" in first(KIDS, by_row=True)[1]
    with pytest.raises(InputError, match="“mar00” must come before “jan00”"):
        first(KIDS, by_row=True, column="mar00:jan00")


@pytest.mark.parametrize(
    "content",
    [
        "from,to,km,via\nAb,Cd,1,Ef\nCd,Ef,2,Ab\nEf,Ab,3,Cd\n",
        "day,white,black,winner\n2020-01-01,Al,Bo,Al\n2020-01-02,Bo,Al,Al\n",
    ],
)
def test_columns_that_merely_share_names_bring_no_advice_to_read_by_row(content):
    assert "--by-row" not in first(content)[1]


def test_a_header_may_mix_words_and_numbers():
    ages = "no,town,20,21,22,size\n4,Ur,0,0,1,1.5\n7,Oz,0,1,1,2.5\n8,Ur,1,1,1,3\n"
    assert (first(ages)[0], first(ages, by_row=True)[0]) == ("Ur Oz Ur", "0 0 1")
    for untidy in f"Our survey\n\n{ages}", ages.replace("\n", ",\n"):
        assert first(untidy, by_row=True)[0] == "0 0 1"
    assert "use --header 1" in first(ages.replace("21,22", "30,45"))[1]


def test_several_rows_of_names_are_left_out():
    days = "".join(f"2020-01-0{n},{n}.5\n" for n in range(1, 8))
    assert first(f"Field,Open\nFirm,AB\nDay,\n{days}")[0] == "1.5 2.5 3.5 4.5 5.5 6.5 7.5"


def test_a_name_that_is_written_twice_is_not_filled_down():
    content = "who,x\nAl,a\n,z\nBo,b\n,z\nAl,c\n"
    assert first(content, column="x", group_by="who")[0] == "a c"


def test_long_lines_that_keep_recurring_are_symbols_but_wrapped_repeats_are_not():
    chance = random.Random(1)
    states = ["".join(chance.choices("01", k=40)) for _ in range(30)]
    for lines in chance.choices(states[:3], k=20), chance.choices(states, k=20):
        assert list(read("\n".join(lines).encode())) == lines
    for text in "GATTACA" * 400, "0" * 600 + states[0] + "0" * 560:
        wrapped = "\n".join(text[at : at + 40] for at in range(0, len(text), 40))
        assert "".join(read(wrapped.encode())) == text


DAYS = {"day": pd.to_datetime(["2021-05-03", "2021-05-02", "2021-05-01"]), "x": ["c", "b", "a"]}
INDEXED = pd.DataFrame(DAYS).set_index("day")
MONTHLY = pd.DataFrame({"x": DAYS["x"]}, pd.period_range("2021-01", periods=3, freq="M")[::-1])


@pytest.mark.parametrize(
    ("source", "name"),
    [
        (INDEXED, "day"),
        (INDEXED.rename_axis(None), "index"),
        (INDEXED["x"], "day"),
        (pl.DataFrame({"day": list(DAYS["day"].date), "x": DAYS["x"]}), "day"),
        (MONTHLY, "index"),
        (MONTHLY["x"], "index"),
    ],
    ids=["index", "unnamed index", "series", "polars", "months", "series of months"],
)
def test_a_frames_dates_are_checked_and_can_sort_it(source, name):
    reading = read(source)
    assert list(reading) == ["c", "b", "a"]
    assert f"use --sort-by {name}" in reading.warnings[-1]
    assert list(read(source, sort_by=name)) == ["a", "b", "c"]


@pytest.mark.parametrize(
    "content",
    [
        "1/2/24, 8:01 PM - Al: hi\n1/2/24, 8:02 PM - Bo: hi\n1/2/24, 8:05 PM - Al: tea?\n",
        "[01.02.24, 20:01:10] Al: hi\n[01.02.24, 20:01:50] Bo: hi there\nand more\n",
        "X:1\nT:Jig\nM:6/8\nK:G\nGAB cde|fed cBA|\n",
        "1\n00:00:01,000 --> 00:00:02,000\nHello.\n\n2\n00:00:03,000 --> 00:00:04,000\nBye.\n\n"
        "3\n00:00:05,000 --> 00:00:06,000\nWait.\n",
        "BEGIN:VEVENT\nSUMMARY:Tea\nLOCATION:Hall\nEND:VEVENT\n",
        "BEGIN:VEVENT\nSUMMARY:Tea\nEND:VEVENT\nBEGIN:VEVENT\nSUMMARY:Gym\nEND:VEVENT\n" * 5,
        "%abc\n\nX: 1\nT: Jig\nK: G\n" + "GAB cde|fed cBA|\nBAG AB|c2 d|\n" * 10,
        "!!!COM: Bach\n**kern\n" + "4c\n4d\n=1\n8e\n" * 3,
        "@book{one,\n  title = {One},\n}\n",
        "; rooms\n[hall]\nlamp = on\n[den]\nlamp = off\n",
        "# newdoc\n# sent_id = 1\n1\tCats\tNOUN\n2\tsit\tVERB\n",
        "Oct  1 22:14:01 pi sshd[12]: opened\nOct  1 22:14:09 pi sshd[12]: closed\n",
        "<al> hi there\n<bo> hi\n<al> tea?\n",
    ],
    ids=[
        *("chat", "another chat", "tune", "subtitles", "calendar", "weekly events", "long tune"),
        *("score", "bibliography", "settings", "parsed sentences", "system log", "chat room"),
    ],
)
def test_text_with_a_structure_that_is_not_read_gets_a_warning(content):
    assert "may not have been understood" in first(content, "a.txt")[1]


def test_a_list_of_chat_lines_in_json_is_still_a_list():
    reading = read(b'["1/2/24, 8:01 - Al: hi", "1/2/24, 8:02 - Bo: hi"]')
    assert (len(reading), reading.warnings) == (2, [])


def test_labels_with_colons_are_ordinary_symbols():
    assert first("door:open\ntv:on\nlamp:off\n" * 3, "a.txt")[1] == ""


def test_steps_that_count_down_and_a_header_alone_are_said():
    reading = read(b"id,t3,t2,t1\n1,a,b,b\n2,b,a,a\n", by_row=True)
    assert reading.warnings == ["Columns “t3” to “t1” count down, and that order was kept."]
    assert "may be a header" in read(b"id,t1,t2,t3", by_row=True).warnings[0]
    assert read(b"t1,t2,t1", by_row=True).warnings == []
