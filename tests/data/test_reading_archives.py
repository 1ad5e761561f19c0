"""Archives, limits, and input that is not what it should be."""

import gzip
import io
import itertools
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_reading_tables import TIDY, workbook

from dhviz import InputError, limits, read
from dhviz.data.reader.job import FORMATS, SPLITS


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


class Endless(io.RawIOBase):
    def __init__(self, start, repeated):
        self.blocks = itertools.chain(
            [start + repeated * 50_000], itertools.repeat(repeated * 50_000)
        )

    def read(self, _size):
        return next(self.blocks)


ASSESSMENT = {
    "set/data/10.txt": "09:15:02.4 M017 ON 2-start,2.1\n09:15:03.5 T003 24.5 \n",
    "set/data/2.txt.gz": gzip.compress(b"09:15:04.02291 P001 980 -31.0\n"),
    "set/data/3.txt": "No testing\n",
    "set/data/4.txt": "NO SENSOR DATA",
    "set/data/5.txt": "No data",
    "set/documents/diagnosis.txt": "1 3\n2 8\n",
    "set/README.txt": "About these",
    "set/.DS_Store": b"\0\0\0\1",
    "__MACOSX/set/data/._10.txt": b"\0\5",
}


def test_a_zip_and_a_folder_give_their_data_files(tmp_path):
    for name, content in ASSESSMENT.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    for source in tmp_path, zipped(ASSESSMENT):
        reading = read(source)
        assert list(reading.sequences.items()) == [
            ("2.txt.gz", ["P001"]),
            ("10.txt", ["M017", "T003"]),
        ]
        assert reading.warnings[0].startswith("Left out 3 files: 3.txt, 4.txt, 5.txt.")
        assert read(source, sequence="10").name == read(source, sequence=2).name == "10.txt"


def test_a_gz_keeps_the_kind_of_its_file():
    assert list(read(gzip.compress(b"sky\nsun\nsun"), name="T.CSV.gz")) == ["sun", "sun"]


BOOK = workbook(Data=[line.split(",") for line in TIDY.splitlines()])
BAD = {
    "empty": (b"", "empty"),
    "blank": (b"\xef\xbb\xbf \n\n\n", "empty"),
    "empty list": (b"[null]", "empty"),
    "no bases": (b">one\n", "empty"),
    "only a separator": (b"sep=;\n", "empty"),
    "piled accents": (("e" + "\u0301\u0316" * 200).encode(), "accents"),
    "binary": (bytes(range(256)), "binary"),
    "zeros": (bytes(100), "binary"),
    "pdf": (b"%PDF-1.7\n", "PDF"),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as xlsx"),
    "docx": (zipped({"word/document.xml": "<a/>"}), "Word"),
    "cut gz": (gzip.compress(b"abc" * 99)[:-9], "cut short"),
    "cut zip": (zipped(ASSESSMENT)[:-30], "cut short"),
    "cut xlsx": (BOOK[:-500], "cut short"),
    "bad xlsx": (zipped({"xl/workbook.xml": "<"}), "workbook is damaged"),
    "cut json": (b'["a", "b', "cut short"),
    "cut json lines": (b'{"a": 1}\n{"a": ', "Line 2"),
    "deep json": (b"[" * 50_000 + b'"a"', "nested too deep"),
    "cut utf-16": ("abc".encode("utf-16")[:-1], "cut short"),
    "cut utf-8": ("é😀".encode()[:-1], "cut short"),
    "open quote": (TIDY.encode() + b'2024-01-04,"su', "line 5 does not end"),
    "empty zip": (zipped({}), "no files"),
    "bzip2 in a zip": (zipped({"a": "ab"}, zipfile.ZIP_BZIP2), "unusual method"),
    "nested": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a")))), "inside archives"),
}


@pytest.mark.parametrize(("content", "cause"), BAD.values(), ids=BAD)
def test_a_bad_file_is_refused_by_name_and_cause(content, cause):
    with pytest.raises(InputError, match=f"^mine: .*{cause}"):
        read(content, name="mine")


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a.txt": content})])
def test_an_archive_that_unpacks_too_far_is_refused_unread(monkeypatch, pack):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(pack(bytes(2**21)))  # were it read, it would be refused as binary


@pytest.mark.parametrize(
    ("start", "repeated", "options"),
    [
        (b"", b"ab", {}),
        (b"", b"a, b, ", {}),
        (b"", b"ls\n", {}),
        (b">one\n", b"ACGT\n", {}),
        (b"", b"09:15:02.4 M017 ON\n", {}),
        (b"a,n\n", b"x,1\n", {"column": "n"}),
    ],
)
def test_endless_input_stops_at_a_limit(monkeypatch, start, repeated, options):
    monkeypatch.setattr(limits, "MAX_SYMBOLS", 1000)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**21)
    with pytest.raises(InputError, match="limit of 1,000 symbols"):
        read(Endless(start, repeated), **options)
    reading = read(Endless(start, repeated), limit=5, **options)
    assert (len(reading), reading.is_cut) == (5, True)


def test_a_list_of_only_missing_numbers_is_empty():
    with pytest.raises(InputError, match="only missing values"):
        read(b"-", decimal="comma")


def test_a_sequence_as_long_as_the_limit_is_not_cut(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SYMBOLS", 3)
    assert not read(b"abc").is_cut
    assert not read(b"abc", limit=3).is_cut


PIECES = [
    *',;\t\n\r" []{}:>-#\0é\u0301',
    "a",
    "sky",
    "1",
    "1,5",
    "1e999",
    "-1",
    "-2",
    "NA",
    "sep=;\n",
]
PIECES += ["09:15:02.4 M01 ON", "2024-01-01", "Total", "null", '"\\ud800"', "```\n"]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "name": st.sampled_from(["a.csv", "a.json", "a.fa"]),
        "format": st.sampled_from(FORMATS),
        "column": st.sampled_from(["sky", 1, 2]),
        "group_by": st.just(1),
        "bins": st.just(3),
        "limit": st.just(2),
        "header": st.integers(0, 2),
        "split": st.sampled_from(SPLITS),
        "sort_by": st.sampled_from([1, "time"]),
        "by_row": st.booleans(),
        "decimal": st.just("comma"),
    },
)


@st.composite
def damaged(draw):
    whole = bytearray(
        draw(st.sampled_from([BOOK, zipped(ASSESSMENT), gzip.compress(b"ab", mtime=0)]))
    )
    for _ in range(draw(st.integers(1, 4))):
        whole[draw(st.integers(0, len(whole) - 1))] = draw(st.integers(0, 255))
    return bytes(whole)


TEXTS = st.lists(st.sampled_from(PIECES), max_size=30).map(lambda parts: "".join(parts).encode())


@settings(max_examples=600)
@given(st.binary() | TEXTS | damaged(), st.just({}) | OPTIONS)
def test_any_bytes_give_symbols_or_our_own_error(content, options):
    with suppress(InputError):
        reading = read(content, **options)
        assert len(reading) > 0
        assert all(isinstance(symbol, str) and symbol.encode() for symbol in reading)
        assert "".join([reading.summary, *reading.warnings]).isprintable()


@pytest.mark.parametrize(("flag", "symbol"), [(None, "M017"), (0, "M017"), (2, "M017 ON")])
def test_sensor_values_may_be_any_true_or_false_value(flag, symbol):
    assert read(b"09:15:02 M017 ON kitchen\n", format="casas", sensor_values=flag)[0] == symbol


def test_a_path_through_a_file_is_refused_with_that_cause(tmp_path):
    (tmp_path / "a.txt").write_text("ab")
    with pytest.raises(InputError, match="Not a directory"):
        read(tmp_path / "a.txt" / "b.txt")
