"""A small upload that unpacks to a large file must not take much of the page's memory."""

import gzip
import json
import tracemalloc

import pytest

from dhviz import InputError, limits
from dhviz.app.upload.transfer import Upload
from dhviz.data.reader.job import UNREAD, Job, Options
from dhviz.data.reader.read import find_parts

MB = 2**20


def parts_of(content, **options):
    job = Job(Options(**{"limit": 1000, **options}), limits.PAGE_MAX_FILE_BYTES)
    return find_parts(content, "data", job)


@pytest.mark.parametrize(
    ("start", "middle", "end", "is_said"),
    [
        (b"[", b'{"n": 1, "sky": "sun"}, {"n": 2, "sky": "fog"},', b'{"n": 3}]', False),
        (b"", b'{"n": 1, "sky": "sun"}\n{"n": 2, "sky": "fog"}\n', b"", False),
        (b"[", b'"sun", "fog", ', b'"sun"]', False),
        (b"[", b'["sun", "fog"], ', b'["sun"]]', True),
        (b"", b"G A T T A\n", b"", True),
        (b"", b">x\nGATT\n", b"", True),
    ],
    ids=["records", "JSON Lines", "symbols", "lists", "short lines", "FASTA"],
)
def test_reading_stops_at_what_the_page_can_use(monkeypatch, start, middle, end, is_said):
    monkeypatch.setattr(limits, "PAGE_MAX_READ_SEQUENCES", 1000, raising=False)
    packed = gzip.compress(start + middle * (20 * MB // len(middle)) + end, 1)
    tracemalloc.start()
    try:
        parts = parts_of(packed)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert parts[0].symbols[:2] in (["sun", "fog"], ["G", "A"])
    assert (UNREAD in parts[0].notes, peak < 40 * MB) == (is_said, True)


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MAX_PIECE_BYTES", 150_000)
    monkeypatch.setattr("dhviz.data.reader.containers.BLOCK_BYTES", 1009)


@pytest.mark.usefixtures("small_pieces")
def test_json_read_in_blocks_loses_nothing_at_their_joints():
    numbers = [n / 8 for n in range(1, 60_000, 2)]
    content = json.dumps(numbers, indent=1).encode()
    assert parts_of(content, limit=None)[0].symbols == list(map(str, numbers))
    for damaged in content[:-1], content[:-1] + b', {"a": 1}]', content[:-1] + b", oops]":
        with pytest.raises(InputError, match="cut short, invalid or of another kind"):
            parts_of(damaged, limit=None)
    with pytest.raises(InputError, match="The JSON is over the limit"):
        parts_of(b'{"a": ' + content + b"}")


@pytest.mark.usefixtures("small_pieces")
@pytest.mark.parametrize(("start", "line"), [(b">x\n", b"GATT"), (b"G A\nG A\n", b"G A T T ")])
def test_a_line_too_long_for_the_page_gives_its_start_and_a_warning(start, line):
    last = parts_of(
        start + line * 100_000 + b"\n", format="fasta" if b">" in start else "sequences"
    )[-1]
    assert ("".join(last.symbols), last.notes) == ("GATT" * 250, [UNREAD])


def test_a_table_stops_at_so_many_groups_and_is_not_sorted_past_so_many_rows(monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MAX_READ_SEQUENCES", 10)
    monkeypatch.setattr(limits, "PAGE_MAX_SORTED_ROWS", 50)
    table = b"n,x\n" + b"".join(b"%d,a\n" % n for n in range(100))
    parts = parts_of(table, column="x", group_by="n")
    assert (len(parts), parts[0].notes) == (10, [UNREAD])
    with pytest.raises(InputError, match="limit of 50 rows to sort"):
        parts_of(table, column="x", sort_by="n")


def test_a_file_one_byte_over_the_limit_is_said_to_be_larger():
    with pytest.raises(InputError, match=r"up to 25 MB, and this is more \(25\.1 MB\)"):
        Upload([["a.txt", limits.PAGE_MAX_UPLOAD_BYTES + 1]])
