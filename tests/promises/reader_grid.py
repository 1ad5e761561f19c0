"""A grid of ordinary sources and options, and what the reader on the path makes of each pair.

After a release, record it with that release first on the path, from any other folder:

    PYTHONPATH=OLD_CHECKOUT:THIS_CHECKOUT/tests python -m promises.reader_grid RELEASE

A new source or option must be recorded again from every release.
"""

import gzip
import inspect
import io
import json
import random
import sys
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

import dhviz

RECORDS = Path(__file__).parent / "reader"
ROWS = [
    ["day", "who", "sky", "kg"],
    ["2024-03-01", "Al", "sun", 70.5],
    ["2024-03-02", "Al", "rain", 71],
    ["2024-03-03", "Bo", "sun", 64.25],
    ["2024-03-04", "Bo", "fog", 64],
    ["2024-03-05", "Al", "sun", 71],
]
SKIES = ["sun", "rain", "sun", "sun", "fog", "rain"]


def table(separator=",", rows=ROWS):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def random_lines(letters, width, count, kinds=None):
    """`count` lines of random letters. With `kinds`, only that many differ, and take turns."""
    chance = random.Random(width)
    lines = ["".join(chance.choices(letters, k=width)) for _ in range(kinds or count)]
    return "".join(f"{lines[place % len(lines)]}\n" for place in range(count))


LOG = "".join(f"2011-06-15 09:00:0{n} M0{n % 3} {'ON' if n % 2 else 'OFF'}\n" for n in range(6))
RECORD_LIST = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
FILES = {
    "letters.txt": "abccdbcdcbcbc\n",
    "prose.txt": "The cat sat.\nSo did the dog, too.\n",
    "words.txt": " ".join(SKIES),
    "commas.txt": ", ".join(SKIES),
    "lines.txt": "\n".join(SKIES),
    "phrases.txt": "get up\nsit down\nget up\nget up\nsit down\nget up\n",
    "numbers.txt": "1.5\n2\n1.5\n3.25\n2\n",
    "decimal-commas.txt": "1,5\n2,0\n1,5\n3,25\n2\n",
    "spaced-numbers.txt": "1 2 2 3 1 2\n",
    "a-list-a-line.txt": "a b a c\nb b a\nc a b a a\n",
    "wrapped-dna.txt": random_lines("ACGT", 20, 3),
    "recurring-bits.txt": random_lines("01", 20, 9, kinds=3),
    "recurring-bytes.txt": random_lines("01", 8, 9, kinds=3),
    "recurring-motifs.txt": random_lines("ACGT", 24, 6, kinds=2),
    "recurring-hashes.txt": random_lines("0123456789abcdef", 24, 6, kinds=2),
    "stamps.txt": "".join(f"{1_700_000_000 + 7 * n}\n" for n in range(5)),
    "cities.txt": "東京\n大阪\n東京\n京都\n東京\n",
    "table.csv": table(),
    "table.tsv": table("\t"),
    "table.txt": table(),
    "semicolons.csv": table(";").replace(".", ","),
    "no-header.csv": table(rows=ROWS[1:]),
    "titled.csv": "Our diary\n\n" + table(),
    "one-column.csv": "sky\n" + "\n".join(SKIES),
    "one-row.csv": ",".join(SKIES),
    "gaps.csv": "sky,kg\nsun,1\n,NA\nfog,2\nsun,-\nsun,1\n",
    "blank-names.csv": "who,sky\nAl,sun\n,fog\nBo,sun\n,fog\nAl,rain\nBo,rain\n",
    "names-written-once.csv": "who,sky\nAl,sun\n,fog\n,sun\nBo,sun\n,rain\n",
    "wide.csv": "id,t1,t2,t3\n1,a,b,a\n2,b,b,a\n3,a,a,b\n",
    "baskets.csv": "egg,jam\ntea\negg,tea,jam,ham\nham,egg,jam\njam,tea,egg,ham,fig\n",
    "table.xlsx": workbook(ROWS),
    "table.csv.gz": gzip.compress(table().encode()),
    "mixed.zip": zipped({"a.csv": table(), "b.xlsx": workbook(ROWS), "c.txt": LOG}),
    "casas.txt": LOG,
    "genes.fasta": ">one\nGATT\naca\n>two\nCCGA\n",
    "spmf.txt": "1 -1 2 -1 1 -1 -2\n2 -1 3 -1 -2\n",
    "list.json": json.dumps(SKIES),
    "lists.json": json.dumps({"sky": SKIES, "kg": [1, 2, 1, 3, 1, 2]}),
    "rows.json": json.dumps(ROWS),
    "records.json": json.dumps(RECORD_LIST),
    "records.jsonl": "\n".join(map(json.dumps, RECORD_LIST)),
    "chat.txt": "1/2/24, 8:01 - Al: hi\n1/2/24, 8:02 - Bo: hi\n1/2/24, 8:05 - Al: tea?\n",
    "history.txt": "#1600000000\nls\n#1600000001\ncd a\n#1600000002\nls\n",
}
SOURCES = {
    **{name: text.encode() if isinstance(text, str) else text for name, text in FILES.items()},
    "a list": list("abcab"),
    "a list of numbers": [1, 2.5, None, 1],
    "an array": np.array([1, 2, 1, 3]),
    "a series": pd.Series(SKIES),
    "a frame": pd.DataFrame(RECORD_LIST),
    "a frame with an index": pd.DataFrame(RECORD_LIST).set_index("day"),
    "a frame indexed by names": pd.DataFrame(RECORD_LIST).set_index("who"),
}

_ALONE = {
    "split": ["chars", "words", "lines", "commas", "letters"],
    "format": ["text", "table", "sequences", "json", "casas", "fasta"],
    "column": ["sky", "kg", 1, 2],
    "header": [0, 1],
    "decimal": ["point", "comma"],
    "separator": [",", ";"],
    "encoding": ["utf-8"],
    "sensor_values": [True],
    "join": [True],
    "limit": [3],
    "bins": [2],
    "sequence": [1],
    "by_row": [True],
    "as_written": [True],
    "sort_by": ["day", "time"],
}
_WITH_A_COLUMN = {
    "group_by": "who", "header": 1, "encoding": "utf-8", "separator": ",", "decimal": "point",
    "sensor_values": True, "format": "table", "split": "words", "sort_by": "day", "limit": 2,
}  # fmt: skip
OPTIONS = {
    " ".join(f"{name}={value}" for name, value in options.items()) or "none": options
    for options in [
        {},
        *({name: value} for name, values in _ALONE.items() for value in values),
        *({"column": "sky", name: value} for name, value in _WITH_A_COLUMN.items()),
        {"column": "sky", "split": "chars"},
        {"column": "sky", "split": "lines"},
        {"split": "lines", "header": 1},
        {"split": "lines", "header": 0},
        {"split": "lines", "decimal": "comma"},
        {"format": "table", "split": "commas"},
        {"join": True, "sequence": 1},
    ]
}


def result(source, options):
    """Return all the sequences as one string, or None if the reader refuses."""
    if not OPTIONS[options].keys() <= inspect.signature(dhviz.read).parameters.keys():
        return None
    try:
        reading = dhviz.read(SOURCES[source], name=source, **OPTIONS[options])
    except dhviz.InputError:
        return None
    return " // ".join("|".join(map(str, symbols)) for symbols in reading.sequences.values())


def record(release):
    """Write, for each source, each result with the options that gave it."""
    lines = []
    for source in SOURCES:
        results = {}
        for options in OPTIONS:
            if (found := result(source, options)) is not None:
                results.setdefault(found, []).append(options)
        lines.append(f"{json.dumps(source)}: {json.dumps(results, ensure_ascii=False)}")
    (RECORDS / f"{release}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(sys.argv[1])
