"""Python that reproduces what the page shows."""

import pprint

from dhviz.app.share.link import Fields, fields_of
from dhviz.app.share.saved import plain_alphabet
from dhviz.state import State


def as_python(state: State) -> str:
    settings = state.settings
    data = ""
    arguments: Fields = {"preset": settings.preset, "seed": settings.seed}
    if state.is_own:
        alphabet = plain_alphabet(state.run.alphabet)
        symbols = [alphabet[code] for code in state.run.advice.codes.tolist()]
        data, arguments = pprint.pformat(symbols, compact=True, width=88), {}
    elif settings.sequence is not None:
        data, arguments = repr(settings.sequence), {"split": settings.split}
    arguments |= fields_of(state)
    listed = ["sequence"] * bool(data) + [f"{name}={value!r}" for name, value in arguments.items()]
    lines = [
        "import dhviz",
        "",
        *([f"sequence = {data}"] if data else []),
        f"dashboard = dhviz.dashboard({', '.join(listed)})",
        "run = dashboard.run",
        "step = run.at(dashboard.step)",
        "print(run)",
        "print(step)",
        "",
        "# Each view alone. In a notebook, end a cell with its name to see it.",
        *_views(state),
        "dashboard",
    ]
    return "\n".join(lines) + "\n"


def _views(state: State) -> list[str]:
    settings = state.settings
    regret = f"normalise={settings.normalise}, switches={settings.switches}"
    of_step = ["trie = dhviz.views.trie_graph(step)", "product = dhviz.views.product_table(step)"]
    return [
        *(of_step if state.run.is_ppm else []),
        f"weights = dhviz.views.weights_figure(run, one_beta={settings.one_beta})",
        f"regret = dhviz.views.regret_figure(run, {regret})",
    ]
