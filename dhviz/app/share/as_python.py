"""Python that reproduces what the page shows."""

from collections.abc import Sequence
from pprint import pformat

from dhviz.app.share.link import Fields, fields_of
from dhviz.app.share.saved import plain_alphabet
from dhviz.engine.columns import columns_of
from dhviz.engine.table import Table
from dhviz.progress import reporting
from dhviz.state import State
from dhviz.symbols import Progress, Symbol, encode

WIDTH = 88


def as_python(state: State, progress: Progress | None = None) -> str:
    settings = state.settings
    data = ""
    arguments: Fields = {"preset": settings.preset, "seed": settings.seed}
    if state.is_own and state.whole.table:
        data, arguments = _table_call(state.whole.table), {}
    elif settings.sequence is not None and state.sample.table:
        data = repr(settings.sequence)
        arguments = {"kind": settings.kind, "outcome": settings.outcome}
    elif state.is_own:
        data, arguments = _as_list_literal(state.whole.symbols, progress), {}
    elif settings.sequence is not None:
        data, arguments = repr(settings.sequence), {"split": settings.split}
    arguments |= fields_of(state)
    listed = ["sequence"] * bool(data) + [f"{name}={value!r}" for name, value in arguments.items()]
    lines = [
        "import sys",
        "",
        "import dhviz",
        "",
        'if hasattr(sys.stdout, "reconfigure"):  # not every terminal or file takes Greek letters',
        '    sys.stdout.reconfigure(errors="backslashreplace")',
        "",
        *([f"sequence = {data}"] if data else []),
        f"dashboard = dhviz.dashboard({', '.join(listed)})",
        "run = dashboard.run",
        "step = run.at(dashboard.step)",
        "print(run)",
        "print(step)",
        "",
        "# Each view alone. In a notebook, end a cell with its name to see it.",
        *_figure_lines(state),
        "dashboard",
    ]
    return "\n".join(lines) + "\n"


def _table_call(table: Table) -> str:
    given = table.forecasts
    columns = dict(
        zip(table.names, (given.values if given else table.losses).T.tolist(), strict=True)
    )
    if table.labels:  # only dates label the steps of a table from Python
        dated = columns_of({"": list(table.labels), **columns}, "losses").labels
        columns = {"": list(dated), **columns} if dated else columns
    written = pformat(columns, compact=True, sort_dicts=False, width=WIDTH)
    if not given:
        return f"dhviz.hedge({written})"
    outcomes = pformat({given.outcome_name: given.outcomes.tolist()}, compact=True, width=WIDTH)
    return f"dhviz.combine({written},\n{outcomes},\nloss={given.loss!r}, scale={given.scale!r})"


def _as_list_literal(symbols: Sequence[Symbol], progress: Progress | None) -> str:
    """Return the symbols as a Python list literal, wrapped to WIDTH."""
    codes, alphabet = encode(symbols)
    items = [f" {symbol!r}," for symbol in plain_alphabet(alphabet)]
    lines = ["   "]
    for code in reporting(codes.tolist(), progress):
        if len(lines[-1]) + len(items[code]) > WIDTH:
            lines.append("   ")
        lines[-1] += items[code]
    return "\n".join(["[", *lines, "]"])


def _figure_lines(state: State) -> list[str]:
    settings = state.settings
    regret = f"normalise={settings.normalise}, switches={settings.switches}"
    of_step = ["trie = dhviz.views.trie_graph(step)", "product = dhviz.views.product_table(step)"]
    return [
        *(of_step if state.offers("trie") and state.run.is_ppm else []),
        f"weights = dhviz.views.weights_figure(run, one_beta={settings.one_beta})",
        f"regret = dhviz.views.regret_figure(run, {regret})",
    ]
