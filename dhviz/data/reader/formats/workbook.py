"""Excel workbooks. Each sheet is a table."""

import io
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any

from dhviz.data.reader.cells import cell_text
from dhviz.data.reader.formats.header import Row
from dhviz.data.reader.formats.table import table_parts
from dhviz.data.reader.job import Job, Part
from dhviz.errors import InputError

_DAMAGED = "The workbook is damaged. Save it again, as xlsx or CSV."


def sheets(packed: bytes, job: Job) -> Iterator[tuple[str, Callable[[], list[Part]]]]:
    import openpyxl  # it parses through defusedxml, which refuses XML that expands itself

    try:
        book = openpyxl.load_workbook(io.BytesIO(packed), read_only=True, data_only=True)
    except Exception:  # openpyxl has no error of its own: damage can raise nearly anything
        raise InputError(_DAMAGED) from None
    with closing(book):
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                yield sheet.title, partial(table_parts, _rows(sheet, job), "Excel sheet", job)


def data_first(parts: list[Part]) -> list[Part]:
    """Put small sheets last, since a sheet of notes often comes before the data."""
    cells = {id(part): len(part.symbols) * max(len(part.columns), 1) for part in parts}
    small = max(cells.values()) / 4 if len({id(part.columns) for part in parts}) > 1 else 0
    return sorted(parts, key=lambda part: cells[id(part)] < small)


def _rows(sheet: Any, job: Job) -> Iterator[Row]:
    try:
        sheet.reset_dimensions()  # some programs write a wrong size, which would hide rows
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
            job.spend(len(row) + 16)  # a far-off cell takes few bytes and brings many empty ones
            yield number, ["" if cell is None else cell_text(cell) for cell in row]
    except Exception as error:
        raise (error if isinstance(error, InputError) else InputError(_DAMAGED)) from None
