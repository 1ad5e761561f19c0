"""Arguments that run without complaint, but not as the caller meant."""

import io
import warnings
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dhviz
from dhviz import progress_line, rivals
from dhviz.app.share.link import query_of, state_of
from dhviz.app.share.saved import saved_state, saved_text
from dhviz.widgets import Model


def assigned(sequence):
    model = Model("ab")
    model.sequence = sequence
    return model.run.length


LENGTHS = {
    "run": lambda x: dhviz.run(x).length,
    "Model": lambda x: Model(x).run.length,
    "assignment": assigned,
    "dashboard": lambda x: dhviz.dashboard(x).run.length,
    "compare": lambda x: dhviz.compare({"one": x}, algorithms=["lz78"]).lengths["one"],
    "predictions": lambda x: len(rivals.predictions("lz78", x)[0]),
}
TRAPS = {
    "names a file": (lambda: "data.csv", 8),
    "or folder": (lambda: "logs", 4),
    "names of files": (lambda: [Path("data.csv"), "logs"], 2),
    "keys": (lambda: {"a": "xyz", "b": "xyz"}, 2),
    "arbitrary": (lambda: {"a", "b", "c"}, 3),
    "open file": (lambda: io.StringIO("a\nb\na"), 3),
    "line ends": (lambda: ["a\n", "b\n", "a"], 3),
}
each_way_in = pytest.mark.parametrize("length_of", LENGTHS.values(), ids=LENGTHS)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data.csv").write_text("a,b,a")
    Path("logs").mkdir()


@each_way_in
@pytest.mark.parametrize("cause", TRAPS)
def test_a_trap_keeps_its_result_and_warns_once_at_the_callers_line(files, length_of, cause):
    make, length = TRAPS[cause]
    with pytest.warns(UserWarning, match=f"{cause}.*dhviz.read") as heard:
        assert length_of(make()) == length
    assert [each.filename for each in heard] == [__file__]


def test_compare_warns_of_an_open_file_and_of_a_trap_among_several(files):
    with Path("data.csv").open() as file, pytest.warns(UserWarning, match="open file"):
        dhviz.compare(file)
    with pytest.warns(UserWarning, match="arbitrary"):
        dhviz.compare([["a", "b"], {"a", "b"}])


@each_way_in
def test_ordinary_sequences_are_quiet(files, length_of):
    ordinary = ["abab", "..", "a\0b", "x" * 5000, ["logs", "logs"], ["\n", "\n"], {1: 2}.keys()]
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert [length_of(each) for each in ordinary] == [len(each) for each in ordinary]


@each_way_in
def test_the_refusal_of_a_path_points_to_read(length_of):
    with pytest.raises(dhviz.InputError, match=r"dhviz\.read"):
        length_of(Path("data.csv"))


@pytest.mark.parametrize(
    "predict",
    [
        lambda **progress: dhviz.run("abab", **progress),
        lambda **progress: dhviz.run("abab", experts=["ctw"], **progress),
        lambda **progress: rivals.predictions("lz78", "abab", **progress),
    ],
)
def test_progress_is_true_false_or_a_function(predict, monkeypatch, capsys):
    monkeypatch.setattr(progress_line, "QUIET_SECONDS", 0)
    predict(progress=False)
    predict()
    assert not capsys.readouterr().err
    predict(progress=True)
    assert "Predicting: 100%" in capsys.readouterr().err
    with pytest.raises(dhviz.InputError, match="progress"):
        predict(progress="yes")


@given(st.text("ab \r\né\u0301", min_size=1, max_size=8))
def test_a_string_is_the_same_symbols_in_run_the_widgets_a_link_and_a_file(text):
    symbols, model = dhviz.run(text).sequence, Model("ab\n")
    model.sequence = text
    assert (model.sequence, model.run.sequence) == (text, symbols)
    state = Model(text)._session.state
    assert state.run.sequence == symbols
    assert state_of(query_of(state))[0].run.sequence == symbols
    assert saved_state(saved_text(state)).run.sequence == symbols


def test_a_link_and_a_chosen_split_still_tidy_line_ends():
    assert dhviz.dashboard("ab\r\nab\n").run.length == 7
    assert dhviz.dashboard("ab\r\nab\n", split="chars").run.length == 5
    assert state_of("sequence=ab%0D%0Aab%0A")[0].run.length == 5


@pytest.mark.parametrize("weigh", [dhviz.hedge, lambda table: dhviz.combine(table, [0, 1, 1])])
def test_a_table_with_the_newest_row_first_keeps_its_order_and_warns(weigh):
    days, experts = ["2025-01-01", "2025-01-02", "2025-01-03"], {"al": [0, 1, 0], "bo": [1, 0, 0]}
    with warnings.catch_warnings(action="error"):
        in_order = weigh({"day": days, **experts})
    with pytest.warns(UserWarning, match="dates run backwards") as heard:
        assert weigh({"day": days[::-1], **experts}).loss.tolist() == in_order.loss.tolist()
    assert [each.filename for each in heard] == [__file__]
