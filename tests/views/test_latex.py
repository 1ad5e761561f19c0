"""The product's LaTeX, compiled: no error, no blank character, and nothing off the page."""

import random
import re
import shutil
import string
import subprocess

import pytest

import dhviz
from dhviz.views.product.latex import product_latex

ALPHABETS = [
    "ab \n\t\r",
    "αβΩéñßж中😀♯\0",
    string.punctuation[:11],
    string.punctuation[11:22],
    string.punctuation[22:],
    ["", "--", "a b", "W" * 10, "W" * 16, "a/long/path_" * 20, "👩‍👩‍👧", "שלום", 7, ("a", 1)],
]


def steps():
    for alphabet in ALPHABETS:
        for order in (2, 10):
            yield dhviz.run(list(alphabet) * 2, order).at(2 * len(alphabet))
    # Long contexts with many followers make the widest numbers, beside the widest names.
    draw = random.Random(0)
    for order in range(11):
        name = "W" * (14 if order < 5 else 8)
        rare = [f"{name}{i % 100}" if i < 20 else i for i in range(1200)]
        symbols = [*rare, *draw.choices(["a", *rare[:12]], [5000] + [1] * 12, k=40_000), *"a" * 10]
        yield dhviz.run(symbols, order).at(len(symbols))


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_it_compiles_and_fits_an_article(engine, tmp_path, unavailable):
    if not shutil.which(engine):
        unavailable(f"needs {engine}: install texlive-latex-base and texlive-luatex")
    body = "\n".join(map(product_latex, steps()))
    assert body.isascii()
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "sheet.tex").write_text(f"{preamble}\n{body}\\end{{document}}\n")
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "sheet.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1000:]
    log = (tmp_path / "sheet.log").read_text(errors="replace")
    assert not re.findall(r"(?:Missing character|Overfull).*", log)


def test_a_long_name_is_given_whole_in_a_key():
    latex = product_latex(dhviz.run(["α", " ", "Kitchen_sensor_number_12"]).at(3))
    assert r"\text{\texttt{$\alpha$}} \\ \text{\texttt{\textvisiblespace{}}} \\ s_{1}" in latex
    key = latex.replace(r"\allowbreak{}", "").replace(r"\symbol{95}", "_")
    assert r"$s_{1}$: \texttt{Kitchen_sensor_number_12}" in key
