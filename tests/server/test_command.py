"""What every `dhviz` command shares: one-line errors, quiet exits and a light start."""

import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from dhviz import InputError
from dhviz.cli import main, serve
from servers import DHVIZ


def main_that_raises(monkeypatch, error):
    def execute(args):
        raise error

    monkeypatch.setattr(serve, "execute", execute)
    return main([])


@pytest.mark.parametrize(
    ("error", "line"),
    [
        (InputError("γ must be above 0."), "γ must be above 0."),
        (FileNotFoundError(2, "No such file", "a\nb\x1b.txt"), r"a\nb\x1b.txt: No such file"),
        (OSError(28, "No space left on device"), "No space left on device"),
    ],
)
def test_an_error_is_one_line(monkeypatch, capsys, error, line):
    assert main_that_raises(monkeypatch, error) == 2
    assert capsys.readouterr() == ("", f"dhviz: {line}\n")


def test_ctrl_c_is_quiet(monkeypatch, capsys):
    assert main_that_raises(monkeypatch, KeyboardInterrupt()) == 130
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("arguments", [["--port", "x"], ["--port", "70000"], ["--nope"], ["nope"]])
def test_a_bad_option_is_one_line_that_names_it(capsys, arguments):
    assert main(arguments) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert arguments[-1] in line


def test_version(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"dhviz {version('dhviz')}\n"


def test_a_closed_pipe_is_quiet():
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with os.fdopen(writing_end, "wb") as pipe:
        done = subprocess.run([*DHVIZ, "--help"], stdout=pipe, stderr=subprocess.PIPE, env=buffered)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_terminal_without_greek_gets_escapes():
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    code = "from dhviz import cli; cli.serve.execute = lambda _: print('\\u03b3'); cli.main([])"
    assert subprocess.check_output([sys.executable, "-c", code], env=ascii_only).strip() == (
        rb"\u03b3"
    )


def test_the_command_loads_no_library_but_numpy_until_it_serves():
    code = """
import sys
before = set(sys.modules)
from dhviz.cli import main
main(["--version"])
print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    last_line = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()[-1]
    assert {name for name in last_line.split() if not name.startswith("_")} == {"dhviz", "numpy"}
