"""HTML in which text stays text: every string is escaped unless it is already `Markup`."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from importlib.resources import files

from markupsafe import Markup

from dhviz.data.text import visible
from dhviz.views.style import expert_colour

_VOID = {"input", "br", "hr"}


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """One element. `name` may carry classes; None and False leave a child or attribute out.

    >>> tag("b.hit", "<1>", data_step=3, hidden=False)
    Markup('<b class="hit" data-step="3">&lt;1&gt;</b>')
    """
    name, opening = _element(name)
    for key, value in attributes.items():
        if value is not None and value is not False:
            opening += f' {_attribute(key)}="{"" if value is True else escape(str(value))}"'
    return _markup(f"<{opening}>" if name in _VOID else f"<{opening}>{_text(children)}</{name}>")


@lru_cache(maxsize=1024)
def _element(name: str) -> tuple[str, str]:
    name, _, classes = name.partition(".")
    return name, f'{name} class="{classes.replace(".", " ").strip()}"' if classes else name


@lru_cache(maxsize=1024)
def _attribute(key: str) -> str:
    return key.rstrip("_").replace("_", "-")


def _markup(html: str) -> Markup:
    """`Markup(html)` without its checks, which a step would make some hundreds of times."""
    return str.__new__(Markup, html)


def join(*children: object) -> Markup:
    """Children side by side, with no element around them."""
    return _markup(_text(children))


def _text(children: Iterable[object]) -> str:
    parts: list[str] = []
    for child in children:
        if isinstance(child, Markup):
            parts.append(child)
        elif isinstance(child, str):
            parts.append(escape(child, quote=False))
        elif isinstance(child, Iterable):
            parts.append(_text(child))
        elif child is not None and child is not False:
            parts.append(escape(str(child)))
    return "".join(parts)


def symbol_html(symbol: object, most: int = 24) -> Markup:
    """A symbol in running text. <bdi> keeps a right-to-left one from reordering its neighbours."""
    return tag("bdi.symbol", visible(symbol, most))


def swatch(expert: int, names: Sequence[str] = ()) -> Markup:
    return tag("i.swatch", style=f"background:{expert_colour(expert, names)}")


def static_text(package: str, suffix: str) -> str:
    """All the `suffix` files in a package's static folder, in the order of their names."""
    found = sorted(files(package).joinpath("static").iterdir(), key=lambda file: file.name)
    return "\n".join(file.read_text("utf-8") for file in found if file.name.endswith(suffix))
