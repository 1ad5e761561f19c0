"""`dhviz mark`, on a small class whose marks were worked out by hand."""

import csv
import json
import shutil
import zipfile
from pathlib import Path

import pytest

from dhviz.cli import main

VERSION_1 = Path(__file__).parent.parent / "lessons" / "saved_answers" / "version-1.json"


def hand_in(path, name, typed, **more):
    answers = {
        key: [{"at": f"2026-10-05T09:00:{i:02}Z", "typed": text} for i, text in enumerate(texts)]
        for key, texts in typed.items()
    }
    record = {"format": "dhviz-answers", "version": 1, "name": name, "answers": answers}
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(record | more))
    return path


@pytest.fixture
def mark(capsys):
    def run(*arguments, code=0):
        assert main(["mark", *map(str, arguments)]) == code
        return capsys.readouterr()

    return run


@pytest.fixture
def folder(tmp_path):
    hand_in(tmp_path / "a.json", "Ada", {"2-ppm/blend": ["0.4", "40%", "24/55"]})
    hand_in(tmp_path / "b" / "b.txt", "", {"2-ppm/blend": ["0.4"], "1-trie/overlap": ["7", "3"]})
    (tmp_path / "z.json").write_bytes(VERSION_1.read_bytes())
    return tmp_path


def test_a_file_of_version_1_gets_its_marks(mark):
    [student] = json.loads(mark(VERSION_1, "--json").out)["students"]
    answers = {key: tuple(each.values()) for key, each in student["answers"].items()}
    assert {key: each for key, each in answers.items() if each[0] != "unanswered"} == {
        "1-trie/follower": ("right", 2, "`p`", False),
        "1-trie/overlap": ("right", 1, "3", True),
        "1-trie/rising": ("wrong", 1, "Only that of `bra`", False),
        "1-trie/nodes": ("revealed", 1, "10", False),
        "2-ppm/blend": ("wrong", 1, "2/5", False),
        "4-forgetting/faded-share": ("right", 1, "2/3", True),  # 0,66 was too rough to mark
    }
    assert (student["done"], student["right"], student["right_first_time"]) == (5, 3, 2)


def test_one_slip_in_three_spellings_counts_each_student_once(mark, folder):
    first, *rest = json.loads(mark(folder, folder / "a.json", "--json").out)["slips"]
    assert (first["question"], first["answer"], first["students"]) == ("2-ppm/blend", "0.4", 3)
    assert "forgot the escape" in first["hint"]
    assert {each["students"] for each in rest} == {1}
    assert [each["hint"] for each in rest if each["answer"] == "7"] == [""]


def test_the_table_has_students_by_question(mark, folder):
    out, err = mark(folder)
    header, *rows = next(each for each in out.split("\n\n") if each[:2] == "2.").splitlines()[1:]
    cells = {row[:16].strip(): row[header.index("blend") :].split("  ")[0] for row in rows}
    assert cells == {
        "Ada": "try 3",
        "Zoë Ng": "wrong",
        "(b/b.txt)": "wrong",
        "Right first time": "0 of 3",
    }
    assert "3 students, 2-ppm/blend" in out and "not a secure exam" in out and not err


def test_a_verdict_in_the_file_is_not_believed(mark, tmp_path):
    claim = {"1-trie/overlap": [{"at": "2026-10-05", "typed": "1+2", "outcome": "right"}]}
    file = hand_in(tmp_path / "a.json", "Ada", {}, answers=claim, right=99)
    assert json.loads(mark(file, "--json").out)["students"][0]["right"] == 0


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "empty"),
        (VERSION_1.read_bytes()[:300], "cut short"),
        (b"[" * 100_000, "not a file from"),
        (b'{"format": "dhviz-state", "version": 1}', "not a file from"),
        (b"PK\x03\x04", "archive is cut short"),
        (bytes(range(256)), "not text"),
        (b"x" * 2**21, "too large"),
        (VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 3'), "Upgrade"),
        (VERSION_1.read_bytes().replace(b'"typed": "3"', b'"typed": []'), "1-trie/overlap"),
        (VERSION_1.read_bytes().replace(b"1-trie/nodes", b"1-trie/rising"), "twice"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_damaged_file_is_named_and_passed_over(mark, folder, content, reason):
    (folder / "bad.json").write_bytes(content)
    out, err = mark(folder, "--json")
    assert len(json.loads(out)["students"]) == 3 and len(json.loads(out)["passed_over"]) == 1
    assert "bad.json" in err and reason in err and err.count("\n") == 1


def test_a_guessed_encoding_is_pointed_out(mark, tmp_path):
    (tmp_path / "a.json").write_text(VERSION_1.read_text("utf-8"), "cp1252")
    out, err = mark(tmp_path)
    assert "Zoë Ng" in out and "a.json: It is not UTF-8" in err


def test_with_nothing_to_mark_it_fails_and_says_why(mark, tmp_path):
    out, err = mark(tmp_path, tmp_path / "gone.json", code=2)
    assert "gone.json" in err and "no answers to mark" in err and not out


def test_a_repeated_name_and_an_unknown_question_are_pointed_out(mark, folder):
    hand_in(folder / "again.json", "Ada", {"9-later/new": ["1"]})
    out, err = mark(folder)
    assert "2 files have the name “Ada”" in err and "9-later/new" in err
    assert "Ada (a.json)" in out and "Ada (again.json)" in out


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *((name, f"'{name}") for name in ("=1+1", "@a", "-2", "+44", "007", "1/2", "May 5")),
        *((name, name) for name in ('O\'Neil, "Jo"', "王芳")),
        ("a\x1b[2J\u202eb\ud800", "'a␛[2JU+202Eb?"),
    ],
    ids=ascii,
)
def test_a_name_stays_text_in_a_spreadsheet_and_a_terminal(mark, tmp_path, name, cell):
    hand_in(tmp_path / "a.json", name, {"2-ppm/blend": ["2/5", "24/55"]})
    for _ in range(2):  # the second time, the spreadsheet is in the folder
        out, err = mark(tmp_path, "--csv", tmp_path / "marks.csv")
    assert out.replace("\n", "").isprintable() and cell.lstrip("'") in out and not err
    [row] = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    blend = [row[f"2-ppm/blend{part}"] for part in ("", " tries", " first try")]
    assert (row["name"], blend) == (cell, ["right", "2", "'2/5"])


@pytest.mark.parametrize("name", ["a.json", "b/b.txt"])
def test_the_spreadsheet_never_overwrites_answers(mark, folder, name):
    before = (folder / name).read_bytes()
    assert "would overwrite" in mark(folder, "--csv", folder / name, code=2).err
    assert (folder / name).read_bytes() == before


def test_code_is_reported_as_the_students_own_and_is_never_run(mark, tmp_path):
    source = f"open({str(tmp_path / 'ran')!r}, 'w')\n== forged\x1b[2J"
    code = {"3-hedge/shares": {"at": "2026-10-05", "outcome": "right", "source": source}}
    hand_in(tmp_path / "a.json", "Ada", {}, version=2, code=code)
    out, _ = mark(tmp_path, "--code", tmp_path / "code.txt", "--csv", tmp_path / "marks.csv")
    assert "shares†" in out and "not rerun" in out and not (tmp_path / "ran").exists()
    heading, _, forged = (tmp_path / "code.txt").read_text("utf-8").splitlines()
    assert heading.startswith("== 3-hedge/shares, Ada: right") and forged == r"| == forged\x1b[2J"
    [row] = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert (row["3-hedge/shares own result"], row["right"]) == ("right", "0")
    assert "would overwrite" in mark(tmp_path, "--code", tmp_path / "a.json", code=2).err


def test_a_course_sites_zip_is_marked_and_its_folders_name_the_students(mark, tmp_path):
    for name in ("Ada_17", "Bo_18"):
        (tmp_path / "class").mkdir(exist_ok=True)
        hand_in(tmp_path / "class" / name / f"{name[0]}.json", "", {"1-trie/overlap": [name[-1]]})
    (tmp_path / "class" / "Bo_18" / "notes.txt").write_text("Sorry it is late.")
    shutil.make_archive(tmp_path / "class" / "Cy_19", "zip", VERSION_1.parent, VERSION_1.name)
    for source in (
        tmp_path / "class",
        shutil.make_archive(tmp_path / "all", "zip", tmp_path, "class"),
    ):
        out, err = mark(source)
        assert "(Ada_17/A.json)" in out and "(Bo_18/B.json)" in out and "Zoë Ng" in out
        assert "notes.txt" in err and err.count("\n") == 1


def test_the_only_students_folder_is_kept_too(mark, tmp_path):
    (tmp_path / "Ada_17").mkdir()
    for name in "ab":
        hand_in(tmp_path / "Ada_17" / "files" / name, "", {"1-trie/overlap": [str(ord(name))]})
        assert "(Ada_17/files/a)" in mark(tmp_path).out


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_files_of_one_name_in_a_zip_are_both_marked(mark, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name in ("Ada", "Bo"):
            archive.write(hand_in(tmp_path / name, name, {}), "answers.json")
    students = json.loads(mark(tmp_path / "all.zip", "--json").out)["students"]
    assert [student["name"] for student in students] == ["Ada", "Bo"]


def test_a_zip_is_marked(mark, tmp_path):
    packed = shutil.make_archive(tmp_path / "all", "zip", VERSION_1.parent, VERSION_1.name)
    assert "Zoë Ng" in mark(packed).out


def test_two_downloads_of_one_student_are_pointed_out(mark, tmp_path):
    (tmp_path / "a.json").write_bytes(VERSION_1.read_bytes())
    (tmp_path / "b.json").write_text(VERSION_1.read_text("utf-8").replace("Zoë Ng", ""), "utf-8")
    assert "b.json share a try, to the millisecond" in mark(tmp_path).err


def test_a_no_break_space_in_a_name_is_shown_as_a_space(mark, tmp_path):
    file = hand_in(tmp_path / "a.json", "First\xa0Last", {"2-ppm/blend": ["0.4"]})
    assert "First Last" in mark(file, "--csv", tmp_path / "marks.csv").out
    assert "First Last" in (tmp_path / "marks.csv").read_text("utf-8")
