"""Excel workbooks. Each sheet is a table."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from typing import Any

from dhviz.core.errors import InputError
from dhviz.data.formats.table import Row, cell_text, table_parts
from dhviz.data.job import Job, Part


def sheets(packed: bytes, job: Job) -> Iterator[tuple[str, Callable[[], list[Part]]]]:
    """The largest comes first, since a sheet of notes is often put before the data."""
    import openpyxl  # it parses through defusedxml, which refuses XML that expands itself

    with _damage_explained(), warnings.catch_warnings(action="ignore"):  # about styles
        book = openpyxl.load_workbook(io.BytesIO(packed), read_only=True, data_only=True)
    with closing(book):
        found = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        largest = max(found, key=_cells, default=None)
        for sheet in sorted(found, key=lambda sheet: sheet is not largest):
            yield sheet.title, partial(_read, sheet, job)


def _read(sheet: Any, job: Job) -> list[Part]:
    with warnings.catch_warnings(action="ignore"):
        return table_parts(_rows(sheet, job), "Excel sheet", job)


def _cells(sheet: Any) -> int:
    return int((sheet.max_row or 0) * (sheet.max_column or 0))


def _rows(sheet: Any, job: Job) -> Iterator[Row]:
    with _damage_explained():
        sheet.reset_dimensions()  # some programs write a wrong size, which would hide rows
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
            job.spend(len(row) + 16)  # a far-off cell takes few bytes and brings many empty ones
            yield number, ["" if cell is None else cell_text(cell) for cell in row]


@contextmanager
def _damage_explained() -> Iterator[None]:
    """openpyxl has no error of its own: a damaged workbook can raise nearly anything."""
    try:
        yield
    except InputError:
        raise
    except Exception:
        raise InputError("The workbook is damaged. Save it again, as xlsx or CSV.") from None
