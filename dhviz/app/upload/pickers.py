"""The HTML of the "Your data" card: upload controls, a summary of the file, and its menus."""

import re
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from dhviz import limits
from dhviz.app.upload.transfer import Upload
from dhviz.checks import megabytes
from dhviz.data.reader.doubts import Doubt
from dhviz.data.reader.job import SEPARATORS, Options
from dhviz.data.reader.reading import Reading
from dhviz.data.tables import TableReading
from dhviz.data.text import visible
from dhviz.ui.host import current_host
from dhviz.ui.html import symbol_html, tag
from dhviz.ui.inputs import button, checkbox, menu

ALL = "all"
FIRST_SYMBOLS = 12

RARE = ("encoding", "header", "separator", "decimal", "sort_by", "by_row", "as_written")
FORMATS = {
    "auto": "recognise it",
    "chars": "text: characters",
    "letters": "text: letters, no spaces",
    "words": "text: words",
    "lines": "text: lines",
    "commas": "text: a, b, c",
    "sequences": "one sequence a line",
    "table": "table",
    "casas": "CASAS log",
    "fasta": "FASTA",
    "json": "JSON",
    "history": "shell history",
}
CELLS = {
    "auto": "one symbol",
    "chars": "characters",
    "words": "words",
    "commas": "a, b, c",
}
ENCODINGS = {
    "": "recognise it",
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (cp1252)",
    "cp1250": "Central European (cp1250)",
    "cp1251": "Cyrillic (cp1251)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1255": "Hebrew (cp1255)",
    "cp1256": "Arabic (cp1256)",
    "cp1257": "Baltic (cp1257)",
    "cp932": "Japanese (cp932)",
    "gb18030": "Chinese (gb18030)",
    "cp950": "Chinese (cp950)",
    "cp949": "Korean (cp949)",
    "mac-roman": "old Mac",
}
LABELS = {  # the page's label for each command-line flag
    "split": "Read as",
    "format": "Read as",
    "column": "Column",
    "group-by": "Group by",
    "sort-by": "Sort by",
    "by-row": "a sequence a row",
    "as-written": "cells as written",
    "cells": "Each cell is",
    "bins": "Bins",
    "sequence": "Sequence",
    "header": "Header row",
    "separator": "Separator",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
}
_ONLY_FOR_THE_TERMINAL = re.compile(
    r" \(a guess; --split changes it\)| --column chooses among: .*| (Take [\w ]+|Lower) --limit.*"
)


def in_page_words(message: str) -> str:
    """Replace the command-line flags in a message with the labels of the page's menus."""
    message = _ONLY_FOR_THE_TERMINAL.sub("", message)
    message = message.replace("--header 0", "--header to 0")
    return re.sub(f"--({'|'.join(LABELS)})", lambda flag: f"“{LABELS[flag[1]]}”", message)


def note(reading: Reading) -> str:
    """Return the line under the sequence menu, which stays when the card is closed."""
    summary = f"{in_page_words(reading.summary)}."
    if reading.is_cut:
        return f"{summary} Only the start is shown: the page takes {len(reading):,} symbols."
    return summary


def ways_in(upload: Upload | None, has_file: bool) -> Markup:
    chooser = tag("input.file", type="file", multiple=True, hidden=True)
    status: object = "or drop one anywhere"
    if upload:
        share = len(upload.received) / max(upload.size, 1)
        status = "Reading…" if share == 1 else f"Loading… {share:.0%}"
    box = tag(
        "textarea.paste",
        rows=1 if has_file else 5,
        placeholder="or paste text or cells here",
        aria_label="Paste your data",
        spellcheck="false",
    )
    choose = button("Choose a file", "choose_file", kind="primary")
    # `data_own` stops a redraw from replacing what the user has typed.
    pasting = tag("paste-box", box, button("Use", "use_pasted"), data_own=True)
    return tag(
        "div.ways-in" + ".has-file" * has_file,
        tag("div.row", choose, tag("span.hint", status, role="status"), chooser),
        pasting,
    )


def what_can_be_read() -> Markup:
    return tag(
        "p.hint",
        "Text, CSV, Excel, JSON, FASTA, CASAS logs, or a zip of them, up to "
        f"{megabytes(limits.PAGE_MAX_UPLOAD_BYTES)}. There is no need to clean it first. ",
        current_host().where_data_goes,
    )


def details(
    name: str,
    reading: Reading | None,
    options: Options,
    names: Sequence[str],
    is_on_show: bool,
    kinds: Markup,
) -> Markup:
    """Return a summary of how the file was read, and the menus that change that.

    `names` lists the file's sequences, since `reading` no longer has them if they were joined.
    """
    heading = tag("h3", tag("bdi", visible(name, 60)))
    if reading is None:
        failed = tag("p", "It could not be read. If it was mistaken for something else, say so:")
        pickers = tag("div.pickers", _format_picker(options), _rare_pickers(options, None))
        return tag("div.understood", heading, kinds, failed, pickers)
    first = [symbol_html(symbol, 16) for symbol in reading[:FIRST_SYMBOLS]]
    more = len(reading) > FIRST_SYMBOLS and "…"
    return tag(
        "div.understood",
        heading,
        kinds,
        tag("p.summary", note(reading), " ", not is_on_show and button("Show it", "data_again")),
        tag("div.first", first, more, role="group", aria_label="The first symbols"),
        tag("ul.warnings", map(_warning, reading.warnings)),
        tag("div.pickers", _pickers(reading, options, names)),
        tag(
            "details",
            tag("summary", "More ways to read it"),
            tag("div.pickers", _rare_pickers(options, reading)),
            open=any(getattr(options, name) != getattr(Options, name) for name in RARE),
        ),
    )


def table_details(
    name: str, reading: TableReading, options: Options, kinds: Markup, is_on_show: bool
) -> Markup:
    again = not is_on_show and button("Show it", "data_again")
    pickers = tag("div.pickers", _cell_pickers(options, is_table=True))
    return tag(
        "div.understood",
        tag("h3", tag("bdi", visible(name, 60))),
        kinds,
        tag("p.summary", f"{reading.summary}. ", again),
        tag("ul.warnings", map(_warning, reading.warnings)),
        tag("details", tag("summary", "More ways to read it"), pickers),
    )


def _warning(warning: str) -> Markup:
    if not isinstance(warning, Doubt):
        return tag("li", in_page_words(warning))
    settle = button(warning.remedy[0].upper() + warning.remedy[1:], "data_settle", str(warning))
    return tag("li", warning.fact, " ", settle)


def _columns(reading: Reading) -> dict[str, str]:
    return {str(at): visible(name, 40) for at, name in enumerate(reading.columns, 1)}


def _column_number(reading: Reading, column: str | int | None) -> str | int | None:
    """Return a column's number from 1, given either its name or its number."""
    return reading.columns.index(str(column)) + 1 if column in reading.columns else column


def _pickers(reading: Reading, options: Options, names: Sequence[str]) -> list[Markup]:
    pickers = [_format_picker(options)]
    if reading.columns:
        columns, column = (
            _columns(reading),
            _column_number(reading, options.column or reading.column),
        )
        pickers += [
            _picker("column", "data_column", columns, column),
            _picker("group-by", "data_group", {"": "nothing", **columns}, options.group_by),
        ]
    if len(names) > 1:
        pickers += _sequence_pickers(reading, options, names)
    if reading.format == "casas":
        pickers.append(checkbox("the sensor’s value too", "data_values", options.sensor_values))
    elif reading.format != "fasta":
        bins = {"": "none", **{str(n): f"{n} of equal width" for n in (2, 3, 4, 5, 6, 8, 10, 20)}}
        pickers.append(_picker("bins", "data_bins", bins, options.bins))
    return pickers


def _sequence_pickers(reading: Reading, options: Options, names: Sequence[str]) -> list[Markup]:
    place = 1 if options.join else list(reading.sequences).index(reading.name) + 1
    listed = sorted({*range(1, min(len(names), limits.PAGE_MAX_LISTED) + 1), place})
    choices = {ALL: f"all {len(names):,}, end to end"}
    choices |= {str(at): f"{at}. {visible(names[at - 1], 120)}" for at in listed}
    pickers = [_picker("sequence", "data_sequence", choices, ALL if options.join else place)]
    if len(names) > limits.PAGE_MAX_LISTED:
        value = "" if options.join else place
        box = tag("input", type="text", value=value, data_action="data_sequence")
        pickers.append(tag("label", tag("span", "or number"), box))
    return pickers


def _format_picker(options: Options) -> Markup:
    is_split = options.format == "auto" and not options.asks_for_table
    chosen = options.split if is_split else options.format
    return _picker("format", "data_format", FORMATS, chosen)


def _rare_pickers(options: Options, reading: Reading | None) -> list[Markup]:
    """Return the seldom needed pickers, or those to offer after a file could not be read."""
    pickers = []
    is_table = reading is None or reading.format == "table"
    if reading and (reading.columns or reading.format == "casas"):
        orders = {"": "the file’s order", **(_columns(reading) or {"time": "time"})}
        pickers.append(
            _picker("sort-by", "data_sort", orders, _column_number(reading, options.sort_by))
        )
    if reading and reading.columns:
        pickers.append(_picker("cells", "data_cells", CELLS, options.split))
        pickers.append(checkbox(LABELS["by-row"], "data_by_row", options.by_row))
    if is_table:
        pickers.append(checkbox(LABELS["as-written"], "data_as_written", options.as_written))
    return pickers + _cell_pickers(options, is_table)


def _cell_pickers(options: Options, is_table: bool) -> list[Markup]:
    """Return the menus for the encoding, header row, separator and decimal mark."""
    pickers = [_picker("encoding", "data_encoding", ENCODINGS, options.encoding)]
    if is_table or options.header is not None:
        rows = {"": "recognise it", "0": "0: none", **{str(n): str(n) for n in range(1, 31)}}
        separators = {"": "recognise it", **{name: name for name in SEPARATORS}}
        pickers += [
            _picker("header", "data_header", rows, options.header),
            _picker("separator", "data_separator", separators, options.separator),
        ]
    marks = {"auto": "recognise it", "point": "point: 1.5", "comma": "comma: 1,5"}
    pickers.append(_picker("decimal", "data_decimal", marks, options.decimal))
    return pickers


def _picker(flag: str, action: str, choices: Mapping[str, str], chosen: object) -> Markup:
    # The prefix lets a screen reader tell this menu from others, such as the menu of presets.
    select = menu(
        f"Your data: {LABELS[flag]}", action, choices, "" if chosen is None else f"{chosen}"
    )
    return tag("label", tag("span", LABELS[flag]), select)
