"""Maths as plain HTML, which needs no MathJax and so no network."""

import re
from html import escape

from markupsafe import Markup

_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")


def with_scripts(text: str) -> str:
    """Subscripts and superscripts, written as in LaTeX.

    >>> with_scripts("β^{L_{k}}")
    'β<sup>L<sub>k</sub></sup>'
    """
    while match := _SCRIPT.search(text):
        name = "sub" if match[1] == "_" else "sup"
        text = text.replace(match[0], f"<{name}>{match[2]}</{name}>")
    return text


def prose(text: str) -> Markup:
    """A sentence of ours, with `code`, **bold** and scripts, as HTML that Markdown leaves alone."""
    html = re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text, quote=False))
    html = re.sub(r"\*\*(\w.*?)\*\*", r"<b>\1</b>", html)
    return Markup(with_scripts(html).replace("*", "&#42;"))
