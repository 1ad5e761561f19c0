"""Where work must grow as length × alphabet, the page stops early, and the rest warn and go on."""

import numpy as np
import pytest

import dhviz
from dhviz import limits
from dhviz.app.compare.tab import Compare
from dhviz.cli import main
from dhviz.data.sample import Sample
from dhviz.engine.shortlist import Shortlist
from dhviz.settings import Settings
from dhviz.state import State
from pages import Page


def log(lines):
    """Every id follows "open" once and "shut" once, so they all tie."""
    return [word for n in range(lines // 2) for word in ("open", f"id{n}", "shut", f"id{n}")]


@pytest.fixture(autouse=True)
def small_limit(monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MAX_SCORED", 20_000, raising=False)


def compared(monkeypatch, sequences):
    """Return the Compare tab's words, and how many symbols its votes scored."""
    page = Page(State.of(Settings(view="compare"), Sample(list("abab"))))
    monkeypatch.setattr(Compare, "sequences", sequences)
    scored, counts = [], Shortlist._counts

    def counting(self, steps, *others, **named):
        scored.append(len(steps))
        return counts(self, steps, *others, **named)

    with monkeypatch.context() as patch:
        patch.setattr(Shortlist, "_counts", counting)
        page.act("compare_all", True)
        page.act("compare_whole", True)
        return page.finished("compare")["compare-summary"], sum(scored)


def test_compare_does_no_more_work_on_a_longer_log_and_says_so(monkeypatch):
    _, work = compared(monkeypatch, {"a": log(2200), "b": "abab"})
    words, more_work = compared(monkeypatch, {"a": log(4400), "b": "abab"})
    assert more_work == work
    assert "stopped at 606 of 8,804 symbols" in words


def test_a_large_alphabet_with_few_ties_is_compared_whole_and_brings_no_warning(monkeypatch):
    symbols = np.random.default_rng(0).integers(2000, size=4000).tolist()
    assert "stopped" not in compared(monkeypatch, {"a": symbols, "b": "abab"})[0]
    assert dhviz.run(symbols).length == 4000


def test_the_library_warns_once_and_takes_the_whole_log():
    with pytest.warns(UserWarning, match="may take minutes") as caught:
        run = dhviz.run(log(2200))
        result = dhviz.compare([log(2200)] * 2, algorithms=["repeat-last"], progress=False)
    assert (len(caught), run.length, sum(result.lengths.values())) == (2, 4400, 8800)


@pytest.mark.filterwarnings("always")
@pytest.mark.parametrize("command", ["run", "compare"])
def test_a_command_warns_in_one_line(command, tmp_path, capsys):
    (tmp_path / "log.txt").write_text("\n".join(log(2200)))
    assert main([command, str(tmp_path / "log.txt")]) == 0
    out, err = capsys.readouterr()
    # On a slow machine, lines of progress come before the warning or after it.
    lines = [
        line for line in err.splitlines() if not line.startswith(("Predicting:", "Comparing:"))
    ]
    assert "4,400" in out and lines[-1].startswith("dhviz: This may take minutes")


def test_the_export_command_warns_of_a_large_alphabet_and_holds_every_step(
    monkeypatch, tmp_path, capsys
):
    monkeypatch.setattr("dhviz.app.export.PAGE_MAX_SCORED", 20)
    (tmp_path / "a.txt").write_text("abcdeabc")
    assert main(["export", str(tmp_path / "a.txt"), "-o", str(tmp_path / "a.html")]) == 0
    out, err = capsys.readouterr()
    assert "steps 0 to 8 of 8" in out and "ranks up to 5 distinct symbols" in err


def test_the_pages_export_holds_fewer_steps_of_a_large_alphabet_and_says_so(monkeypatch):
    monkeypatch.setattr("dhviz.app.export.PAGE_MAX_SCORED", 20, raising=False)
    page = Page(State.of(Settings(), Sample(list("abcdeabc"))))
    page.act("share")
    assert "steps 4 to 8, offline. With so many distinct" in page.regions()["aside"]
    page.act("export")
    assert '"first":4,"last":8' in page.effects[-1]["text"].replace(" ", "")


def test_the_fixed_words_of_a_log_do_not_make_the_vote_score_every_id(monkeypatch):
    scored, counts = [], Shortlist._counts

    def counting(self, steps, *others, **named):
        scored.append(len(steps))
        return counts(self, steps, *others, **named)

    def guesses_and_work(lines):
        ids = np.random.default_rng(0).integers(3 * lines, size=lines).tolist()
        scored.clear()
        return dhviz.run([x for each in ids for x in ("get", "/", each)]).predictions, sum(scored)

    monkeypatch.setattr(Shortlist, "_counts", counting)
    guesses, work = guesses_and_work(2000)
    assert work < 7 * guesses_and_work(500)[1]
    monkeypatch.setattr("dhviz.engine.shortlist.COMMON", 10**6)  # every follower is scored
    assert guesses == guesses_and_work(2000)[0]
