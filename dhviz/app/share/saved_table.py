"""A table of losses or forecasts inside a saved state, and as the text of a link."""

import csv
import io
from typing import Any

from dhviz.engine.columns import Columns, table_of_forecasts, table_of_losses
from dhviz.engine.table import Table


def table_record(table: Table) -> dict[str, object]:
    record: dict[str, object] = {"names": table.names, "labels": list(table.labels)}
    if not (given := table.forecasts):
        return record | {"losses": table.losses.T.tolist()}
    return record | {
        "forecasts": given.values.T.tolist(),
        "outcomes": given.outcomes.tolist(),
        "outcome": given.outcome_name,
        "loss": given.loss,
        "scale": given.scale,
    }


def table_of(record: Any) -> Table:
    """Return the table in a record. A damaged one raises KeyError, TypeError or ValueError."""
    names, labels = ([str(each) for each in record[part]] for part in ("names", "labels"))
    cells = record["losses" if "losses" in record else "forecasts"]
    if len(cells) != len(names) or not cells or len(labels) not in (0, len(cells[0])):
        raise ValueError
    if not all(type(column) is list and column for column in cells):
        raise TypeError
    if "losses" in record:
        return table_of_losses(Columns(names, cells, labels))
    outcomes = Columns([str(record["outcome"])], [list(record["outcomes"])])
    return table_of_forecasts(
        Columns(names, cells, labels), outcomes, record["loss"], record["scale"]
    )


def table_fields(table: Table) -> dict[str, object]:
    """Return the fields of a link that hold this table as CSV text."""
    given = table.forecasts
    columns: list[list[object]] = [["date", *table.labels]] if table.labels else []
    if given:
        columns.append([given.outcome_name, *given.outcomes.tolist()])
    values = given.values if given else table.losses
    columns += [
        [name, *column] for name, column in zip(table.names, values.T.tolist(), strict=True)
    ]
    text = io.StringIO()
    rows = (
        [x if isinstance(x, str) else repr(x).removesuffix(".0") for x in row]
        for row in zip(*columns, strict=True)
    )
    csv.writer(text, lineterminator="\n").writerows(rows)
    kind = {"kind": "forecasts", "outcome": given.outcome_name} if given else {"kind": "losses"}
    return {"sequence": text.getvalue(), **kind}
