"""CSV, TSV and xlsx: untidy tables give the answer of tidy ones."""

import datetime
import io

import openpyxl
import pytest

from dhviz import InputError, read

TIDY = "day,sky,temp\n2024-01-01,sun,1.5\n2024-01-02,café,-3\n2024-01-03,sun,1200\n"
SKY, TEMP = ["sun", "café", "sun"], ["1.5", "-3", "1200"]
SEMICOLONS = TIDY.replace(",", ";").replace("1.5", "1,50")

UNTIDY = {
    "tidy": TIDY,
    "tabs": TIDY.replace(",", "\t"),
    "decimal commas": SEMICOLONS,
    "thousands points": SEMICOLONS.replace("1200", "1.200,0"),
    "thousands commas": TIDY.replace("1200", '"1,200.00"'),
    "other spellings": TIDY.replace("-3", "−3.0").replace("1200", "1.2E3"),
    "padded": TIDY.replace(",", " , ").replace("sun", "sun\xa0"),
    "quoted": TIDY.replace("sun", '"sun" '),
    "decomposed": TIDY.replace("é", "e\u0301"),
    "title": "Sky\n\n" + TIDY,
    "padded title": "Our weather,,\n,,\n" + TIDY,
    "details": "Station:,Oslo\nExported:,2024-02-01\n" + TIDY,
    "declared separator": "sep=;\n" + SEMICOLONS,
    "empty rows": TIDY.replace("\n", "\n,,\n  \n"),
    "trailing separator": TIDY.replace("\n", ",\n"),
    "units": TIDY.replace("temp\n", "temp\n,,°C\n"),
    "total": TIDY + "Total,,1198.5\n",
    "repeated header": TIDY.replace("-3\n", "-3\nday,sky,temp\n"),
    "unnamed index": TIDY.replace("day", ""),
}


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("name", ["weather.csv", "Pasted text"])
@pytest.mark.parametrize("text", UNTIDY.values(), ids=UNTIDY)
def test_an_untidy_table_reads_as_the_tidy_one(text, name):
    for column, symbols in (" SKY ", SKY), ("2", SKY), (None, SKY), ("temp", TEMP), (3, TEMP):
        assert list(read(text.encode(), name=name, column=column)) == symbols, column


def test_missing_cells_are_skipped_and_counted():
    table = b"n,word\n1,-\n-,NA\nNA,\n,a\n2\n"
    assert (
        read(table, column="n").summary == "CSV table, column “n”, 2 values, 2 distinct, 3 skipped"
    )
    words = read(table, column="word")
    assert (list(words), words.skipped) == (["-", "NA", "a"], 2)
    assert read(b'n\n1\n""\n2\n\n', name="one.csv").skipped == 1


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("sky\nsun\nrain\nsun", ["sun", "rain", "sun"]),
        ("sun\nrain\nsun", ["sun", "rain", "sun"]),
        ("Our report\n\nsky\nsun\nrain", ["sun", "rain"]),
        ("# made: today\n# by: us\nsky\nsun\nrain", ["sun", "rain"]),
        ("c\na\nb", ["c", "a", "b"]),
        ("M07\nM01\nM01", ["M07", "M01", "M01"]),
        ("temp\n1,5\n2\n", ["1.5", "2"]),
        ("code\n007\n7\n12345678901234567891", ["007", "7", "12345678901234567891"]),
        ("a,b,c\nb,c\nc,a,b,a", ["a", "b", "c"]),
        ("a,b,c,a", ["a", "b", "c", "a"]),
        ("1,sun\n2,rain\n3,sun", ["sun", "rain", "sun"]),
        ("sky\nsun\nrain\nTotal", ["sun", "rain", "Total"]),
    ],
)
def test_a_header_is_told_from_data(text, symbols):
    assert list(read(text.encode(), name="t.csv")) == symbols


@pytest.mark.parametrize(
    ("text", "flag", "settled", "symbols"),
    [
        ("fog\nsun\nsun", "--header", {"header": 0}, ["fog", "sun", "sun"]),
        ("id;n\n1;1.234\n1;5", "--decimal", {"decimal": "point", "column": "n"}, ["1.234", "5"]),
        ("x\na\na", "--header", {"header": 1}, ["a", "a"]),
        ("a,b\nx,p\nx,q", "--column", {"column": "a"}, ["x", "x"]),
    ],
)
def test_a_doubt_names_the_flag_that_settles_it(text, flag, settled, symbols):
    assert any(flag in note for note in read(text.encode(), name="t.csv").warnings)
    reading = read(text.encode(), name="t.csv", **settled)
    assert (list(reading), reading.warnings) == (symbols, [])


def test_rows_that_do_not_fit_are_reported():
    assert "Row 3 has more cells" in read(b"a,n\nx,1\nx,1,5\nx,2", column="n").warnings[0]
    assert "cut short" in read(b"a,n\nxx,1\nxx,2\nx", column="a").warnings[0]


def test_a_name_may_be_a_number_and_a_first_row_may_be_untidy():
    assert list(read(b"who,2020\nx,1\ny,3", column="2020")) == ["1", "3"]
    assert list(read(b"who,n\nx,low\nx,3\ny,4", column="who")) == ["x", "x", "y"]
    assert "several lines" in read(b'n\tv\n1\t"a\n2\tb"', column="v").warnings[0]


def test_groups_share_their_bins_and_each_has_the_limit():
    table = b"who,n\nx,0\ny,10\nx,4.9\ny,-\nx,5\ny,about 3\ny,7\n"
    reading = read(table, column="n", group_by="WHO", bins=2, sequence="y")
    low, high = "[0, 5)", "[5, 10]"
    assert reading.sequences == {"x": [low, low, high], "y": [high, high]}
    assert (reading.skipped, "about 3" in reading.warnings[0]) == (2, True)
    assert read(table, column=2, group_by=1, limit=1).sequences == {"x": ["0"], "y": ["10"]}


def test_a_value_on_an_edge_falls_in_the_bin_that_starts_there():
    assert read([0, 0.3, 1], bins=10)[1] == "[0.3, 0.4)"
    assert list(read([2, 2], bins=3)) == ["[2, 2]"] * 2


def test_columns_with_spaces_between():
    assert list(read(b"t  sky\n1  sun\n2\train\n", column="sky")) == ["sun", "rain"]


def test_a_workbook_reads_as_its_csv():
    days = [datetime.date(2024, 1, day) for day in (1, 2, 3)]
    rows = [
        [None, *row]
        for row in zip(days, [" sun", "cafe\u0301", "sun"], [1.5, "-3", 1200.0], strict=True)
    ]
    book = workbook(
        Notes=[["About"], ["Made today"]], Data=[["Title"], [], [None, "day", "sky", "temp"], *rows]
    )
    assert (list(read(book)), read(book).name) == (SKY, "Data")
    assert list(read(book, column="temp")) == TEMP
    assert read(book, column="day")[0] == "2024-01-01"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"column": "rain"}, "no column “rain”.*1 to 3, or one of: day, sky, temp"),
        ({"column": 0}, "no column “0”"),
        ({"group_by": "who"}, "Give --group-by a number"),
        ({"column": "sky", "bins": 3}, "--bins needs numbers, and “sun” is not one"),
        ({"group_by": "sky", "sequence": "fog"}, "no sequence “fog”.*sun, café"),
        ({"bins": 1}, "bins must be a whole number from 2"),
        ({"bins": [2, 1]}, "rising numbers"),
        ({"encoding": "zlib"}, "no encoding called"),
        ({"encoding": "ascii"}, "not ascii text"),
    ],
)
def test_a_bad_choice_says_what_can_be_chosen(options, message):
    with pytest.raises(InputError, match=message):
        read(TIDY.encode(), **options)
