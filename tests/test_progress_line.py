"""Progress shows only for long work. The clock is ours, so nothing waits."""

import sys

import pytest

from dhviz.progress_line import ProgressLine


def report_at(*seconds):
    with ProgressLine("Working", clock=iter([0, *seconds]).__next__) as progress:
        for done in range(1, len(seconds) + 1):
            progress(done, 4)


@pytest.mark.parametrize("terminal", [False, True])
def test_quick_work_shows_nothing(capsys, monkeypatch, terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    report_at(0.1, 0.5, 0.9)
    assert capsys.readouterr() == ("", "")


def test_a_log_gets_occasional_plain_lines(capsys):
    report_at(2, 3, 4, 13)
    assert capsys.readouterr() == ("", "Working: 25% (1 of 4)\nWorking: 100% (4 of 4)\n")


def test_a_terminal_gets_one_line_rewritten_and_then_cleared(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    report_at(2, 2.01, 3)
    lines = ["", "Working: 25% (1 of 4)", "Working: 75% (3 of 4)", " " * 21, ""]
    assert capsys.readouterr() == ("", "\r".join(lines))
