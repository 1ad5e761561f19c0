"""`dhviz run`, as a user meets it."""

import json
import subprocess
import sys

import pytest

import dhviz
from dhviz.cli import main
from dhviz.core import limits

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
    for name in "loss", "best_expert_loss", "bound", "weights":
        assert record[name] == getattr(run, name).tolist()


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
