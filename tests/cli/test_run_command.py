"""`dhviz run`, as a user meets it."""

import json
import subprocess
import sys

import pytest

import dhviz
from dhviz import limits
from dhviz.cli import main

EXAMPLE = "abccdbcdcbcbc"
PAPER = ("--order", "2", "--gamma", "0.9")


@pytest.fixture
def command(tmp_path, capsys):
    """Run the command on a file with this content. Gives stdout, or stderr if it should fail."""

    def run(content, *arguments, fails=False):
        path = tmp_path / "sequence.txt"
        if content is not None:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        code = main(["run", str(path), *arguments])
        out, err = capsys.readouterr()
        if fails:
            assert (code, out, err.count("\n")) == (2, "", 1)
            return err
        assert code == 0, err
        return out

    return run


def rows(summary):
    return {line[:15].strip(): line[15:] for line in summary.splitlines()}


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_the_summary_of_the_papers_example(command):
    said = rows(command(EXAMPLE + "\n", *PAPER))
    assert "characters (a guess" in said["Read as"]
    assert said["Symbols"] == "13, 4 distinct: a b c d"
    assert said["Settings"] == "order 2, γ = 0.9, β = 0.648181 (tuned)"
    assert (said["Trie nodes"], said["Accuracy"]) == ("21", "0.2308 (3 of 13)")
    assert said["Bits a symbol"].startswith("2.2406 (an even guess costs 2.0000")
    assert said["Next guess"].startswith("b ")
    assert [said[f"order {k}"].split()[1] for k in range(3)] == ["0.3442", "0.3279", "0.3279"]
    assert (said["Weighted loss"], said["Best expert's"]) == ("5.1230", "4.9920")
    assert said["Loss bound"] == "9.2749 (says nothing here: no one can lose more than 7.4581)"
    assert (said["Regret"], said["Regret bound"]) == ("0.1310", "5.1467")


def test_each_experts_accuracy_is_its_own(command):
    said = rows(command("ab" * 5, "--order", "1"))
    assert [said[f"order {k}"].split()[0] for k in range(2)] == ["0.4000", "0.8000"]


def test_the_summary_says_why_a_bound_is_missing(command):
    said = rows(command(EXAMPLE, "--beta", "1"))
    assert "β below 1" in said["Loss bound"]
    assert "tuned β" in said["Regret bound"]


def test_settings_near_1_are_not_shown_as_1(command):
    said = rows(command(EXAMPLE, "--gamma", "0.99999999", "--beta", "0.99999999"))
    assert said["Settings"] == "order 4, γ = 0.99999999, β = 0.99999999 (set by hand)"


def test_the_summary_says_when_a_tie_decided(command):
    assert "seen first of 2 that tie" in rows(command("ab", "--order", "0"))["Next guess"]


def test_symbols_cannot_drive_the_terminal(command):
    out = command("\x1b \x1b\t\x1b\x07", "--split", "chars", "--order", "0")
    assert rows(out)["Symbols"].endswith("␛ ␣ ⇥ ␇")
    assert out.replace("\n", "").isprintable()


def test_json_holds_the_whole_run(command):
    record, run = strict(command(EXAMPLE, *PAPER, "--json")), dhviz.run(EXAMPLE, 2, 0.9)
    for name in "length", "alphabet", "beta", "accuracy", "nodes", "predictions":
        assert record[name] == getattr(run, name)
    for name in "loss", "best_expert_loss", "bound", "weights", "bits":
        assert record[name] == getattr(run, name).tolist()
    assert record["bits_per_symbol"] == pytest.approx(29.127580 / 13)


def test_json_has_null_for_what_is_missing(command):
    record = strict(command("ab", "--beta", "1", "--json"))
    assert (record["predictions"], record["bound"]) == ([None, "a"], [None, None])
    assert record["regret_bound"] is None


@pytest.mark.parametrize(
    ("content", "arguments", "alphabet", "length"),
    [
        ("a\r\nb\r\n", ["--split", "chars"], ["a", "\n", "b"], 3),
        ("go  on\n\ngo", ["--split", "words"], ["go", "on"], 3),
        ("go on\n\n1\n", ["--split", "lines"], ["go on", "1"], 2),
        ("a, b, a", [], ["a", "b"], 3),
        ("\ufeffé😀", [], ["é", "😀"], 2),
        ("abcd", ["--limit", "2"], ["a", "b"], 2),
        ("a", ["--limit", "9"], ["a"], 1),
    ],
)
def test_how_text_becomes_symbols(command, content, arguments, alphabet, length):
    record = strict(command(content, *arguments, "--json"))
    assert (record["alphabet"], record["length"]) == (alphabet, length)


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--order", "-1", "order must be a whole number from 0 to 32, not -1."),
        ("--gamma", "0", "gamma (γ) must be above 0 and at most 1, not 0."),
        ("--beta", "nan", "beta (β) must be above 0 and at most 1, not nan."),
        ("--limit", "0", "limit must be a whole number of at least 1, not 0."),
        ("--limit", "ten", "limit must be a whole number of at least 1, not 'ten'."),
        ("--split", "bits", "split must be one of"),
    ],
)
def test_a_bad_option_gets_one_clear_line(command, option, value, message):
    assert command(EXAMPLE, option, value, fails=True).startswith(f"dhviz: {message}")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), ("\n", "empty"), (bytes(range(50)), "binary"), ("a" * 101, "is over")],
)
def test_a_bad_file_gets_one_clear_line(command, monkeypatch, content, cause):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100)
    message = command(content, fails=True)
    assert cause in message
    assert "sequence.txt" in message


def test_a_dash_reads_standard_input():
    arguments = [sys.executable, "-m", "dhviz", "run", "-", *PAPER, "--json"]
    done = subprocess.run(arguments, input=EXAMPLE.encode(), capture_output=True, check=True)
    assert strict(done.stdout)["nodes"] == 21


def test_a_real_shell_history(command, data_dir):
    history = (data_dir / "unix/USER0.txt").read_bytes()
    said = rows(command(history, "--split", "lines", "--limit", "5000"))
    assert said["Accuracy"] == "0.5634 (2,817 of 5,000)"
    assert said["Read as"] == "Text, split into lines, first 5,000 lines, 155 distinct, 0 skipped"


@pytest.mark.parametrize(
    "file",
    ["casas/adlnormal.txt", "casas/tm000.txt", "unix/USER0.txt", "lambda_virus.fa", "alice29.txt"],
)
def test_the_reference_results_need_no_flag_for_reading(command, data_dir, expected, file):
    case = expected["cases"][file]
    record = strict(command((data_dir / file).read_bytes(), "--limit", "5000", "--json"))
    assert len(record["alphabet"]) == case["distinct"]
    for name, value in {"beta": case["beta"], **case["algorithms"]["discounted-hedge"]}.items():
        assert record[name] == pytest.approx(value, abs=1e-9)
    for name, value in case["last_step"].items():
        assert record[name][-1] == pytest.approx(value, abs=1e-9)


@pytest.mark.parametrize(
    ("file", "arguments", "said"),
    [
        ("casas/adlnormal.txt", [], "CASAS log, sensor, 6,425 events, 25 distinct, 0 skipped"),
        ("casas/al-smarthome.txt", [], "CASAS log, sensor, 61,578 events, 7 distinct, 0 skipped"),
        ("FIFA.dat", ["--sequence", "2"], "line 2 (2 of 31,602)"),
        ("unix", ["--sequence", "user5", "--limit", "99"], "USER5.txt (6 of 9)"),
        ("5G-production-dataset.zip", ["--column", "cellid", "--limit", "99"], "(1 of 83)"),
    ],
)
def test_real_files_as_downloaded(capsys, data_dir, file, arguments, said):
    assert main(["run", str(data_dir / file), *arguments]) == 0
    assert said in capsys.readouterr().out


def test_it_says_which_sequence_it_took_and_how_to_take_another(command):
    out = command("who,n\nx,1\n\x1b[2J,2\n", "--column", "n", "--group-by", "who")
    assert rows(out)["Sequence"] == "x (1 of 2)"
    assert "--sequence takes another" in out
    out = command(None, "--column", "n", "--group-by", "1", "--sequence", "2", "--bins", "0,1.5")
    assert (rows(out)["Sequence"], rows(out)["Symbols"]) == (
        "␛[2J (2 of 2)",
        "1, 1 distinct: [1.5, ∞)",
    )


def test_json_is_whole_across_its_blocks(command, monkeypatch):
    whole = command(EXAMPLE, "--json")
    monkeypatch.setattr("dhviz.cli.run.JSON_BLOCK", 4)
    assert command(EXAMPLE, "--json") == whole


def test_a_run_that_would_not_fit_in_memory_is_refused(command, monkeypatch):
    monkeypatch.setattr("dhviz.checks.MAX_RUN_BYTES", 100)
    assert "Lower the order" in command(EXAMPLE, fails=True)
