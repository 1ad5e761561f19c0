"""Text, logs, FASTA, JSON and Python values, as people have them."""

import io
import itertools
import unicodedata

import numpy as np
import pandas as pd
import pytest

import dhviz
from dhviz import InputError, read
from dhviz.data.reader import containers

WEATHER = ["sun", "café", "sun", "rain"]
FAMILY = "👨‍👩‍👧"


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("a, b, c", "abc"),
        ("a,b,\nc,a\n", "abca"),
        ("a, b, c\nb, c, a\nc, a, b\n", "abcbcacab"),
        ("a; b; a", "aba"),
        ("a - b", "a-b"),
        ("a\n-\nNA\n", ["a", "-", "NA"]),
        ("the cat", "the cat"),
        ("It rained, and so\r\nwe left.\r\n", "It rained, and so\nwe left."),
        ("M01 M02 M01", ["M01", "M02", "M01"]),
        ("sun rain sun sun", ["sun", "rain", "sun", "sun"]),
        ("hall, living room, hall", ["hall", "living room", "hall"]),
        ("living room\nbed room\nliving room\n", ["living room", "bed room", "living room"]),
        ("1,5\n2\n1,5\n", ["1,5", "2", "1,5"]),
        ("ls\n" * 30 + "l,s\n", ["ls"] * 30 + ["l,s"]),
        (f"{FAMILY}🇮🇳e\u0301é", [FAMILY, "🇮🇳", "é", "é"]),
        ("```\na, b\n```\n", "ab"),
        ("> you wrote\nand I say", "> you wrote\nand I say"),
        ("Hi there, my friend\nGood day, said he\nSo, we went",) * 2,
        ("[1] is a note", "[1] is a note"),
        (">one x\r\nACg\r\nT\r\n>two\r\nGG", "ACGT"),
        ('["a", " ", null, 1, 1.0, NaN, true]', ["a", " ", "1", "1", "true"]),
        ("['a', 'b',]", "ab"),
        ('// from the lab\n{"events": ["a", "b"], "n": 2}', "ab"),
        ('{"s": "a"}\n{"s": "b"}\n', "ab"),
    ],
)
def test_what_is_recognised_without_a_flag(text, symbols):
    assert list(read(text.encode())) == list(symbols)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \n\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_change_nothing(encoding, end):
    reading = read(end.join(WEATHER).encode(encoding))
    assert list(reading) == WEATHER
    assert any("--encoding" in note for note in reading.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1251", "Сегодня идёт дождь, а завтра будет солнце и тёплый ветер."),
        ("cp1250", "Dzisiaj pada deszcz, a jutro będzie słońce i ciepły wiatr, może też śnieg."),
        ("cp932", "今日は雨が降っていますが、明日は晴れるでしょう。"),
        ("cp1252", "Größe, déjà vu, señor, così, blåbær – “quoted”"),
    ],
)
def test_windows_code_pages_are_recognised(encoding, text):
    assert "".join(read(text.encode(encoding), split="chars")) == text


def test_an_encoding_can_be_named_and_a_stray_byte_is_mended():
    assert list(read("да".encode("cp1251"), encoding="cp1251")) == ["д", "а"]
    reading = read("café\ncafé\n".encode() + b"caf\xe9\n")
    assert list(reading) == ["café"] * 3
    assert "stray" in reading.warnings[0]


@pytest.mark.parametrize("split", ["chars", "words", "lines", "commas"])
def test_the_edges_of_blocks_change_nothing(monkeypatch, split):
    text = unicodedata.normalize("NFD", f"café, {FAMILY} x\r\n🇮🇳🇫🇷,é\r\n" * 5).encode()
    whole = list(read(text, split=split))
    monkeypatch.setattr(containers, "BLOCK_BYTES", 5)
    monkeypatch.setattr("dhviz.data.reader.decoding.HEAD_CHARACTERS", 3)
    assert list(read(text, split=split)) == whole


@pytest.mark.parametrize(
    "line",
    [
        "2008-02-27\t12:43:27.416392\t{}\t{}\tPhone_Call begin",
        "2016-07-12 00:00:30.600670\t{}\t{}\t",
        "2011-06-15 01:03:39.14962 {} Bedroom {} Sleep",
        "09:15:02.41873 {} {} 2-start,2.1 ",
        '2013-03-02,08:01:10.204518,{},{},Cook="begin"',
        "3/2/2013,8:01:10 AM,{},{},,,",
    ],
)
def test_casas_layouts(line):
    events = [("M01", "ON"), ("T003", "24.5"), ("M01", "OFF")]
    log = "\n".join([*(line.format(*event) for event in events), "a torn line"]).encode()
    assert read(log, name="log.csv").summary == "CASAS log, sensor, 3 events, 2 distinct, 1 skipped"
    assert list(read(log)) == ["M01", "T003", "M01"]
    assert list(read(log, sensor_values=True)) == ["M01 ON", "T003 24.5", "M01 OFF"]
    assert len(read(log, split="lines")) == 4


@pytest.mark.parametrize(
    "text",
    ["1 2 3 \n\n2 1\n", "@CONVERTED\n1 -1 2 -1 3 -1 -2\n<0> 2 -1 <1> 1 -1 -2", "[[1,2,3],[2,1]]"],
)
def test_one_sequence_a_line(text):
    assert list(read(text.encode()).sequences.values()) == [["1", "2", "3"], ["2", "1"]]
    assert list(read(text.encode(), sequence=2)) == ["2", "1"]
    assert list(read(text.encode(), join=True, limit=4)) == ["1", "2", "3", "2"]
    assert list(read(text.encode(), limit=1).sequences.values()) == [["1"], ["2"]]


def test_it_says_when_little_can_be_learnt():
    readings = "\n".join(str(n / 7) for n in range(50)).encode()
    assert "--bins" in read(readings).warnings[0]
    assert read(readings, bins=3).warnings == []
    assert "look alike" in read(b"sun, Sun, rain").warnings[0]


VALUES = [1, None, 2, float("nan"), 1]


@pytest.mark.parametrize(
    "make",
    [
        list,
        iter,
        pd.Series,
        lambda values: np.array(values, float),
        lambda values: np.array(values, object),
        lambda values: np.ma.masked_invalid(np.array(values, float)),
        lambda values: pd.Series(values, dtype="Int64"),
        lambda values: pd.Series(values, dtype="category", index=[9, 8, 7, 6, 5]),
    ],
)
def test_none_and_nan_are_missing_in_python(make):
    reading = read(make(VALUES))
    assert (list(reading), reading.skipped) == ([1, 2, 1], 2)
    assert dhviz.run(make(VALUES)).sequence == [1, 2, 1]


def test_other_python_sources(tmp_path):
    assert list(read(itertools.count(), limit=3)) == [0, 1, 2]
    assert list(read(io.StringIO("a, é"))) == ["a", "é"]
    assert list(read({"x": [1], "y": [2, 3]}, sequence="y")) == [2, 3]
    assert list(read(np.array([0.0, 0.3, 1.0]), bins=[0.3])) == ["(-∞, 0.3)", *["[0.3, ∞)"] * 2]
    frame = pd.DataFrame({"who": ["x", "y", "x", "x"], "n": [1, 2, None, 3]})
    assert read(frame, column="n", group_by="who").sequences == {"x": ["1", "3"], "y": ["2"]}
    (path := tmp_path / "a.txt").write_text("a b a")
    with path.open("rb") as stream:
        assert list(read(stream)) == list(read(path)) == list(read(str(path))) == list("aba")
    assert dhviz.run(read(path)).sequence == list("aba")


def test_a_str_is_a_path_and_the_error_says_so():
    with pytest.raises(InputError, match=r"No such file.*str is taken as a path"):
        read("a, b, c")
