"""Bad input gets one line that names the cause, and nothing a caller does corrupts a result."""

import itertools
import math

import numpy as np
import polars as pl
import pytest

import dhviz
from dhviz import limits, symbols
from dhviz.checks import check_size


def refusal(function, *args, **options):
    with pytest.raises(dhviz.InputError) as caught:
        function(*args, **options)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize("name", ["gamma", "beta"])
@pytest.mark.parametrize(
    "value",
    [0, -0.5, 1.01, math.nan, math.inf, "0.9", True, 1j, 10**400, np.eye(2)],
    ids=lambda value: str(value)[:8],
)
def test_bad_rates(name, value):
    assert name in refusal(dhviz.run, "abc", **{name: value})
    assert name in refusal(dhviz.Predictor, horizon=5, **{name: value})
    assert name in refusal(dhviz.hedge, [[0, 1]], **{name: value})
    assert name in refusal(dhviz.run("abc").remix, **{name: value})


@pytest.mark.parametrize(
    ("name", "value"),
    [("order", value) for value in (-1, 33, 2.5, "2", None, True)]
    + [("loss", value) for value in ("log", None, np.eye(2))],
)
def test_bad_orders_and_losses(name, value):
    assert name in refusal(dhviz.run, "abc", **{name: value})
    assert name in refusal(dhviz.Predictor, beta=0.5, **{name: value})


@pytest.mark.parametrize("horizon", [None, 0, 2.5])
def test_an_online_predictor_needs_a_beta_or_a_horizon(horizon):
    assert "horizon" in refusal(dhviz.Predictor, horizon=horizon)


@pytest.mark.parametrize("step", [-1, 4, 1.0, "1", None])
def test_bad_steps(step):
    assert "step must be a whole number from 0 to 3" in refusal(dhviz.run("abc").at, step)


@pytest.mark.parametrize(
    ("sequence", "cause"),
    [
        ("", "empty"),
        ([None, math.nan], "missing"),
        (5, "iterable"),
        (None, "iterable"),
        ([[1], [2]], "hashable"),
        (np.eye(2), "one dimension"),
        (np.array(5), "one dimension"),
        (pl.DataFrame({"sky": ["sun", "rain"]}), "Pass a single column"),
        (range(limits.MAX_DISTINCT + 1), "distinct"),
    ],
)
def test_bad_sequences(sequence, cause):
    assert cause in refusal(dhviz.run, sequence)


def test_too_much_is_refused_before_the_work(monkeypatch):
    monkeypatch.setattr(symbols, "MAX_SYMBOLS", 100)
    assert "limit of 100" in refusal(dhviz.run, itertools.cycle("ab"))
    assert "Lower the order" in refusal(check_size, 8_000_000, 4, 32)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([], "is empty"),
        ([[]], "is empty"),
        ([0, 1], "a row for each step"),
        ([[0, 1], [0]], "equal length"),
        ([["a"]], "is 'a', and must be a finite number"),
        ([[10**400]], "must be a finite number"),
        ([[0, 0], [0, 2]], "“expert 2” in row 2 is 2"),
        ([[-0.1]], "is -0.1"),
        ([[math.nan]], "is missing"),
    ],
)
def test_bad_loss_tables(table, cause):
    assert cause in refusal(dhviz.hedge, table)


@pytest.mark.parametrize("value", [2, -0.1, math.nan, None, "1", np.eye(2)])
def test_a_loss_function_must_stay_in_range(value):
    assert "from 0 to 1" in refusal(dhviz.run, "abc", loss=lambda *_: value)


def test_a_loss_function_may_answer_with_a_numpy_comparison():
    run = dhviz.run("aab", order=0, loss=lambda p, x: np.float64(p.get(x, 0)) < 0.5)
    assert run.losses.tolist() == [[1], [0], [1]]


@pytest.mark.parametrize("bad", [["a"], ("a", []), np.arange(2), "out of range"], ids=str)
def test_a_refused_update_changes_nothing(bad):
    def loss(probabilities, symbol):
        return 2 if symbol == "out of range" else 1 - max(probabilities.values())

    disturbed, calm = (dhviz.Predictor(2, beta=0.5, loss=loss) for _ in range(2))
    for symbol in "abcabcab":
        disturbed.update(symbol)
        calm.update(symbol)
        refusal(disturbed.update, bad)
        assert (disturbed.distribution(), disturbed.nodes) == (calm.distribution(), calm.nodes)
        assert disturbed.weights.tolist() == calm.weights.tolist()


def test_gaps_are_skipped_and_false_values_are_symbols():
    gappy = [0, None, "", math.nan, (), 0, ""]
    run, online = dhviz.run(gappy, order=1), dhviz.Predictor(order=1, horizon=5)
    for symbol in gappy:
        online.update(symbol)
    assert run.sequence == [0, "", (), 0, ""]
    assert online.predict() == run.at(5).prediction == ()


def test_no_array_that_a_run_keeps_can_be_written_to():
    run = dhviz.run("abracadabra", order=2)
    kept = {
        name: value
        for owner in (run, run.advice)
        for name in dir(owner)
        if isinstance(value := getattr(owner, name), np.ndarray) and not name.startswith("_")
    }
    assert {"weights", "loss", "bound", "losses", "tops", "codes"} <= kept.keys()
    assert [name for name, array in kept.items() if array.flags.writeable] == ["regret"]
    assert run.regret is not run.regret  # worked out afresh each time


def test_editing_what_a_run_returned_changes_no_result():
    run, untouched = dhviz.run("abracadabra", order=2), dhviz.run("abracadabra", order=2)
    run.alphabet.reverse()
    run.expert_names.clear()
    run.at(5).weights[:] = 0
    for each in run, run.remix():
        assert (each.predictions, each.order) == (untouched.predictions, 2)
        assert each.at(5).distribution == untouched.at(5).distribution
        assert each.at(5).counts == untouched.at(5).counts


def test_the_mixer_keeps_its_own_copy_of_the_table():
    table = np.eye(2)
    mixture = dhviz.hedge(table)
    table[:] = 0
    assert mixture.losses.tolist() == [[1, 0], [0, 1]]
