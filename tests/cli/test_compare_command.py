"""`dhviz compare`."""

import json
import os
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pandas as pd
import pytest

from dhviz.cli import main
from dhviz.rivals import NAMES, PAPER_RIVALS
from servers import PATIENCE, wait_until


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.txt").write_text("aaababbbbbaabccddcbaaaa")
    (tmp_path / "t.txt").write_text("abccdbcdcbcbc")
    return tmp_path


def record(capsys, *arguments):
    assert main(["compare", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("option", ["--encoding=utf-8", "--sensor-values"])
def test_an_option_applies_to_the_files_that_it_fits(files, capsys, option):
    pd.DataFrame({"sky": ["sun", "fog", "sun"]}).to_excel(files / "a.xlsx", index=False)
    log = (f"2009-10-16 08:00:0{n}.5 M001 {'ON' if n % 2 else 'OFF'}\n" for n in range(4))
    (files / "log.txt").write_text("".join(log))
    found = record(capsys, "a.xlsx", "log.txt", option, "--algorithms", "repeat-last")
    repeats = 0 if option == "--sensor-values" else 3 / 4
    assert found["algorithms"]["repeat-last"]["accuracies"] == [0, repeats]


def test_json_has_the_published_node_counts(files, capsys):
    found = record(capsys, "s.txt")["algorithms"]
    assert set(found) == {*PAPER_RIVALS, "discounted-hedge", "repeat-last"}
    assert [found[name]["nodes"] for name in PAPER_RIVALS[:3]] == [12, 13, 25]
    assert all({"accuracy", "nodes", "seconds"} <= set(row) for row in found.values())


def test_the_options_reach_the_algorithms(files, capsys):
    found = record(capsys, "t.txt", "--order", 2, "--gamma", 0.9, "--algorithms", "all")
    assert list(found["algorithms"]) == list(NAMES)
    ours = found["algorithms"]["discounted-hedge"]
    assert (ours["accuracy"], ours["nodes"]) == (3 / 13, 21)


def test_processes_give_the_same_answer(files, capsys):
    alone, shared = (record(capsys, "s.txt", "t.txt", "--limit", 20, "--jobs", n) for n in (1, 2))
    assert [each["length"] for each in shared["sequences"]] == [20, 13]
    for name, row in alone["algorithms"].items():
        assert shared["algorithms"][name] | {"seconds": 0} == row | {"seconds": 0}


def test_a_folder_is_many_sequences_unless_one_is_named(files, capsys):
    assert len(record(capsys, files)["sequences"]) == 2
    assert record(capsys, files, "--sequence", "t.txt")["sequences"][0]["length"] == 13
    assert record(capsys, files, "--join")["sequences"][0]["length"] == 36


def test_the_table_and_both_plots(files, capsys):
    for name in ("plot.svg", "plot.html"):
        assert main(["compare", "s.txt", "t.txt", "--plot", name]) == 0
    assert "2 sequences of 13 to 23 symbols" in capsys.readouterr().out
    picture = ElementTree.parse(files / "plot.svg")
    assert len(picture.findall(".//{*}path")) == 8
    page = (files / "plot.html").read_text("utf-8")
    assert "plotly.js v" in page
    assert "<script src" not in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("s.txt gone.txt", "gone.txt"),
        ("s.txt --plot plot.png", "must end in .html or .svg"),
        ("s.txt --plot nowhere/plot.svg", "no folder nowhere"),
        ("data.svg --plot data.svg", "overwrite"),
        ("s.txt --algorithms lz77", "lz77"),
        ("s.txt --jobs 0", "jobs"),
    ],
)
def test_bad_input_is_refused_before_any_work(files, capsys, arguments, message):
    assert main(["compare", *arguments.split()]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert message in err


# `dhviz`, with work that ends only if it is cancelled. Each worker runs this file too.
ENDLESS = """
import os, pathlib, sys, time
from dhviz import cli, rivals

def hold(moment, is_over):
    pathlib.Path(f"{moment}-{os.getpid()}").touch()
    while not is_over():
        time.sleep(0.01)

rivals.predictions = lambda *_, progress: hold("working", lambda: progress(0, 1))
if __name__ == "__main__":
    sys.exit(cli.main())
hold("starting", pathlib.Path("go").exists)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize("moment", ["starting", "working"])
def test_ctrl_c_stops_the_workers_quietly(files, moment):
    (files / "endless.py").write_text(ENDLESS)
    if moment == "working":
        (files / "go").touch()
    command = [sys.executable, "endless.py", "compare", "s.txt", "t.txt", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, process_group=0) as running:
        try:
            wait_until(lambda: len(list(files.glob(f"{moment}-*"))) == 2, "both workers")
            os.killpg(running.pid, signal.SIGINT)
            (files / "go").touch()
            said = running.communicate(timeout=PATIENCE)[1]  # until the last worker has gone
        finally:
            running.kill()
    assert "Traceback" not in said
    assert running.returncode == 130


def test_a_real_log_matches_the_reference(data_dir, expected, capsys):
    name = "casas/adlnormal.txt"
    found = record(capsys, data_dir / name, "--limit", 5000)["algorithms"]
    for algorithm, reference in expected["cases"][name]["algorithms"].items():
        assert found[algorithm]["nodes"] == reference["nodes"]
        assert found[algorithm]["accuracy"] == pytest.approx(reference["accuracy"], abs=0.002)
