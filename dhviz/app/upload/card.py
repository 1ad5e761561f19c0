"""The "Your data" card, which reads pasted text or an uploaded file as `dhviz.read` does."""

from dataclasses import replace
from functools import partial
from typing import Any

from markupsafe import Markup

from dhviz import limits
from dhviz.app.feature import Feature, Shell
from dhviz.app.frame import card
from dhviz.app.share.saved import saved_state
from dhviz.app.table_kind import kind_choice
from dhviz.app.upload import pickers
from dhviz.app.upload.transfer import BROKEN, File, Upload
from dhviz.checks import check_choice
from dhviz.data.reader.doubts import Doubt
from dhviz.data.reader.job import SPLITS, Job, Options, Part
from dhviz.data.reader.read import find_parts
from dhviz.data.reader.reading import Reading, reading_of
from dhviz.data.sample import Sample
from dhviz.data.tables import KINDS, TableReading, looks_like_a_table, read_table
from dhviz.errors import InputError
from dhviz.progress import part
from dhviz.state import State
from dhviz.symbols import Progress
from dhviz.ui.canvas import Canvas

READING = "Reading your data"
NO_FILE = "Choose a file first, or paste some text."
# The settings that new data replaces.
_OF_DATA = {"preset", "seed", "sequence", "split", "kind", "outcome", "step", "zoom"}
_NO_COLUMNS = dict.fromkeys(("column", "group_by", "sort_by", "sequence"))


class OwnData(Feature):
    action = "own_data"

    def __init__(self, page: Shell) -> None:
        super().__init__(page)
        self._upload: Upload | None = None
        self._file: File | None = None  # the latest file, which the menus apply to
        self._options = Options()
        self._parts: list[Part] = []
        self._reading: Reading | None = None  # None while the latest file cannot be read
        self._table: TableReading | None = None  # set if the file is read as a table

    @property
    def _is_on_show(self) -> bool:
        return self.page.file_on_show is not None and self.page.file_on_show[0] is self.state.whole

    def tools(self) -> Markup:
        return self.opener("Your data")

    def data(self, canvas: Canvas) -> None:
        canvas.data("upload-limit", str(limits.PAGE_MAX_UPLOAD_BYTES))  # the browser checks it too

    def card(self, canvas: Canvas) -> Markup:
        about = (
            self._file and self._file.name,
            self._options,
            self._reading,
            self._table and self._table.table,
            self._is_on_show,
        )
        details = canvas.cached("details", about, self._details)
        return card("Your data", pickers.ways_in(self._upload, bool(self._file)), details)

    def _details(self) -> Markup:
        if self._file is None:
            return pickers.what_can_be_read()
        if self._table:
            kinds = self._kind_choice(self._table.columns, is_urged=False)
            return pickers.table_details(
                self._file.name, self._table, self._options, kinds, self._is_on_show
            )
        is_urged = looks_like_a_table(
            self._file.content[:5000].decode(errors="replace").replace("\0", "")
        )
        has_columns = self._reading and len(self._reading.columns) > 1
        kinds = self._kind_choice([], is_urged) if is_urged or has_columns else Markup()
        names = [part.name for part in self._parts]
        return pickers.details(
            self._file.name, self._reading, self._options, names, self._is_on_show, kinds
        )

    def _kind_choice(self, columns: list[str], is_urged: bool) -> Markup:
        given = self._table and self._table.table.forecasts
        kind = "forecasts" if given else "losses" if self._table else "symbols"
        outcome = given.outcome_name if given else ""
        return kind_choice(kind, columns, outcome, ("data_kind", "data_outcome"), is_urged)

    def on_own_data(self, _value: object) -> None:
        self.toggle()

    def on_upload_start(self, files: object) -> None:
        self._upload = None
        self._upload = Upload(files)
        self.page.open_card = self

    def on_upload_chunk(self, chunk: object) -> None:
        upload, self._upload = self._upload, None  # a bad chunk ends the upload
        if upload is None:
            raise InputError(BROKEN)
        upload.add(chunk)
        self._upload = upload

    def on_upload_end(self, _value: object) -> None:
        upload, self._upload = self._upload, None
        if upload is None:
            raise InputError(BROKEN)
        file = upload.finished()
        if file.is_saved_state:
            self.page.open_card = None
            text = file.content.decode("utf-8-sig", "replace")
            self.page.session.in_background(READING, partial(saved_state, text), self._show)
            return
        self._file, self._reading, self._table = file, None, None
        self._options = Options(limit=limits.PAGE_MAX_SYMBOLS)
        self._read(self._options)

    def _show(self, state: State) -> None:
        self.page.state = state

    def on_upload_failed(self, _value: object) -> None:
        self._upload = None
        raise InputError("The browser could not read that. If it is a folder, zip it first.")

    def on_data_again(self, _value: object) -> None:
        self._read(self._options)

    def on_data_kind(self, kind: object) -> None:
        if check_choice("The kind", kind, KINDS) == "symbols":
            self._read_symbols(self._options)
        else:
            self._read_table(self._options, "" if kind == "forecasts" else None)

    def on_data_outcome(self, place: str) -> None:
        self._read_table(self._options, self._table.columns[int(place) - 1] if self._table else "")

    def on_data_format(self, kind: str) -> None:
        """Read the file again in the chosen format. The same menu also offers splits of text."""
        chosen: dict[str, Any] = {"split" if kind in SPLITS else "format": kind}
        self._read(Options(limit=self._options.limit, encoding=self._options.encoding, **chosen))

    def on_data_column(self, place: str) -> None:
        self._reread_with(column=_int_if_whole(place), bins=None)

    def on_data_group(self, place: str) -> None:
        self._reread_with(group_by=_int_if_whole(place), sequence=None)

    def on_data_bins(self, bins: str) -> None:
        self._reread_with(bins=_int_if_whole(bins))

    def on_data_sequence(self, place: str) -> None:
        """Show another of the file's sequences, without parsing the file again."""
        is_all = place == pickers.ALL
        sequence = None if is_all else _int_if_whole(place)
        self._read(replace(self._options, join=is_all, sequence=sequence), self._parts)

    def on_data_values(self, is_on: object) -> None:
        self._reread_with(sensor_values=bool(is_on))

    def on_data_cells(self, split: str) -> None:
        column = self._options.column or (self._reading and self._reading.column)
        self._reread_with(split=split, column=column, sequence=None)

    def on_data_sort(self, place: str) -> None:
        self._reread_with(sort_by=_int_if_whole(place))

    def on_data_by_row(self, is_on: object) -> None:
        self._reread_with(by_row=bool(is_on), column=None, sequence=None)

    def on_data_as_written(self, is_on: object) -> None:
        self._reread_with(as_written=bool(is_on), decimal="auto", sequence=None)

    def on_data_settle(self, warning: str) -> None:
        """Read the file again with the options that a warning's button suggests."""
        for each in self._reading.warnings if self._reading else ():
            if isinstance(each, Doubt) and each == warning:
                self._reread_with(**{"sequence": None, **each.options})

    def on_data_header(self, row: str) -> None:
        self._reread_with(header=_int_if_whole(row), **_NO_COLUMNS)

    def on_data_separator(self, name: str) -> None:
        self._reread_with(separator=name or None, **_NO_COLUMNS)

    def on_data_decimal(self, mark: str) -> None:
        self._reread_with(decimal=mark, as_written=False)

    def on_data_encoding(self, name: str) -> None:
        if name not in pickers.ENCODINGS:
            raise InputError("Choose an encoding from the menu.")
        self._reread_with(encoding=name or None)

    def _reread_with(self, **options: Any) -> None:
        self._read(replace(self._options, **options))

    def _read(self, options: Options, parts: list[Part] | None = None) -> None:
        if self._table:
            given = self._table.table.forecasts
            self._read_table(options, given.outcome_name if given else None)
        else:
            self._read_symbols(options, parts)

    def _read_table(self, options: Options, outcome: str | None) -> None:
        if self._file is None:
            raise InputError(NO_FILE)
        (name, content), before = self._file, self.state

        def read(progress: Progress) -> tuple[TableReading, State]:
            try:
                reading = read_table(
                    content,
                    name,
                    replace(options, limit=None),
                    outcome,
                    most_bytes=limits.PAGE_MAX_FILE_BYTES,
                    most_cells=limits.PAGE_MAX_TABLE_CELLS,
                    report=lambda read: progress(min(read, len(content)), len(content)),
                )
            except InputError as error:
                raise InputError(pickers.in_page_words(str(error))) from None
            sample = Sample((), name, f"{reading.summary}.", table=reading.table)
            return reading, before.changed({}, own=sample)

        def show(result: tuple[TableReading, State]) -> None:
            self._options, (self._table, state) = options, result
            self.page.file_on_show = state.whole, {}
            self._show_since(before, state)

        self.page.session.in_background(READING, read, show)

    def _show_since(self, before: State, state: State) -> None:
        """Show `state`, keeping any setting that the user has changed since `before`."""
        now, then = vars(self.state.settings), vars(before.settings)
        meanwhile = {name: now[name] for name in now.keys() - _OF_DATA if now[name] != then[name]}
        self._show(state.changed(meanwhile))

    def _read_symbols(self, options: Options, parts: list[Part] | None = None) -> None:
        """Read the file as symbols in the background, and show the result.

        If that fails, the earlier options are kept. But if no reading has worked yet, the new
        options are kept, so that the user can add to them.
        """
        if self._file is None:
            raise InputError(NO_FILE)
        name, content = self._file
        if self._reading is None:
            self._options, parts = options, None
        before = self.state

        def read(progress: Progress) -> tuple[list[Part], Reading, State]:
            def report(read: int) -> None:
                progress(min(read, len(content)), 2 * len(content))  # reading is half of the work

            try:
                job = Job(options, limits.PAGE_MAX_FILE_BYTES, report)
                found = parts or find_parts(content, name, job)
                reading = reading_of(found, name, options)
                title = reading.name if len(found) == 1 else reading.name.rpartition("/")[2]
                sample = Sample(reading.sequences[reading.name], title, pickers.note(reading))
                return found, reading, before.changed({}, own=sample, progress=part(progress, 1, 2))
            except InputError as error:
                raise InputError(pickers.in_page_words(str(error))) from None

        def show(result: tuple[list[Part], Reading, State]) -> None:
            self._parts, reading, state = result
            # Remember the sequence by name, since choosing another column may renumber the
            # sequences.
            chosen = None if options.sequence is None else reading.name
            self._options, self._reading = replace(options, sequence=chosen), reading
            self.page.file_on_show = state.whole, reading.sequences
            self._table = None
            self._show_since(before, state)

        self.page.session.in_background(READING, read, show)


def _int_if_whole(text: Any) -> Any:
    """Return a whole number as an int, empty text as None, and other text as it is."""
    text = str(text).strip()
    return int(text) if text.isdecimal() and len(text) < 10 else text or None
