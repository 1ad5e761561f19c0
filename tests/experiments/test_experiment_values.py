"""Each experiment's numbers, against hand counts and the plain `dhviz.run`."""

import numpy as np
import pytest

import dhviz
from dhviz.data.generators import MarkovChain, TrieSource
from dhviz.data.reader.reading import Reading
from dhviz.engine import mixture
from dhviz.experiments import bound_experiment, convergence
from dhviz.rivals import NAMES, make
from dhviz.views.results.bound import bound_verdict
from dhviz.views.results.verdict import verdict

TEXT = "the cat sat on the mat and the rat ate the hat"


def test_unequal_lengths_are_averaged_by_sequence():
    # Repeating the last symbol: miss, hit on the first; miss, miss, hit, hit on the second.
    score = dhviz.compare([list("aa"), list("abbb")]).algorithms["repeat-last"]
    assert score.accuracies.tolist() == [0.5, 0.5]
    assert score.curve == pytest.approx([0, 1 / 4, (1 / 2 + 1 / 3) / 2, 1 / 2])
    score = dhviz.compare({"short": "a", "long": "aaaa"}).algorithms["repeat-last"]
    assert (score.accuracy, score.pooled_accuracy, score.curve[-1]) == (3 / 8, 3 / 5, 3 / 8)


@pytest.mark.parametrize("name", NAMES)
def test_a_score_is_that_of_the_online_predictor(name):
    predictor, hits = make(name, order=2, gamma=0.8, beta=0.5), 0
    for symbol in TEXT:
        hits += predictor.predict() == symbol
        predictor.update(symbol)
    score = dhviz.compare({1: TEXT, 2: TEXT}, 2, 0.8, 0.5, algorithms=[name]).algorithms[name]
    assert (score.accuracy, score.nodes) == (hits / len(TEXT), 2 * predictor.nodes)


def test_what_counts_as_a_sequence():
    def lengths(data, **options):
        return dhviz.compare(data, algorithms=["lz78"], **options).lengths

    reading = Reading({"x": list("abc"), "y": list("ab")}, "x", "")
    assert lengths("abc") == lengths(["up", "down", "up"]) == {"sequence 1": 3}
    assert lengths([(1, 2), (3, 4)]) == lengths(iter([0, None, 1])) == {"sequence 1": 2}
    assert lengths([np.arange(3), "ab"]) == {"sequence 1": 3, "sequence 2": 2}
    assert lengths(iter([[1, 2, 3], [1, 2]])) == {"sequence 1": 3, "sequence 2": 2}
    assert lengths(reading, limit=2) == {"x": 2, "y": 2}
    assert lengths([reading, reading]) == {"x": 3, "y": 2, "x (2)": 3, "y (2)": 2}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dhviz.compare([]), "empty"),
        (lambda: dhviz.compare({}), "no sequences"),
        (lambda: dhviz.compare({"full": "ab", "void": ""}), "'void': The sequence is empty"),
        (lambda: dhviz.compare(7), "iterable"),
        (lambda: dhviz.compare("ab", gamma=0), "gamma"),
        (lambda: dhviz.compare("ab", limit=0), "limit"),
        (lambda: dhviz.compare("ab", algorithms=["zip"]), "no algorithm called 'zip'"),
        (lambda: dhviz.compare("ab", algorithms="lz78"), "must be a list"),
        (lambda: dhviz.compare("ab", executor=4), "executor"),
        (lambda: dhviz.compare("ab", progress="yes"), "progress"),
        (lambda: bound_experiment("ab", experts=[1]), "experts"),
        (lambda: bound_experiment("ab", gammas=[]), "gammas"),
        (lambda: bound_experiment("ab", runs=0), "runs"),
        (lambda: convergence("abc"), "MarkovChain"),
        (lambda: convergence(seed=-1), "seed"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(dhviz.InputError, match=message):
        call()


def test_the_verdict_follows_the_numbers():
    said = verdict(dhviz.compare("aaaabbbbccccdddd", order=0, algorithms=NAMES))
    assert (
        "Repeating the last symbol is 56.25 points ahead of Discounted HEDGE" in said
    )  # 12 hits against 3
    said = verdict(dhviz.compare("ab" * 50, algorithms=["discounted-hedge", "lz78"]))
    assert (
        "points ahead of the best of the paper’s rivals here, LZ78: too few symbols to call."
        in said
    )


def test_the_bound_experiment_is_the_mean_of_plain_runs():
    result = bound_experiment(TEXT, runs=3, length=400, train=40)
    assert set(result.cells) == {(k, g) for k in (3, 7, 11) for g in (0.9, 0.95, 0.99, 1)}
    source = TrieSource.trained(TEXT[:40], order=6)
    for (k, gamma), cell in result.cells.items():
        runs = [dhviz.run(source.sample(400, seed), k - 1, gamma) for seed in range(3)]
        most, kept = np.cumsum(gamma ** np.arange(400)), result.steps - 1
        loss, bound = np.array([[run.loss, run.bound] for run in runs]).swapaxes(0, 1)
        assert cell.beta == runs[0].beta
        assert cell.loss == pytest.approx((loss.mean(axis=0) / most)[kept])
        assert cell.bound == pytest.approx((bound.mean(axis=0) / most)[kept])
        theorem = np.mean([run.best_expert_loss + run.regret_bound for run in runs], axis=0)
        assert cell.theorem_bound == pytest.approx((theorem / most)[kept])
        gap = bound - loss
        assert cell.margin.value == gap.min() == gap[cell.margin.run - 1, cell.margin.step - 1]
        assert cell.normalised_margin.value == pytest.approx((gap / most).min())
    assert result.smallest_margin == min(row["margin"] for row in result.table()) > 0


def test_a_bound_that_failed_would_be_reported(monkeypatch):
    monkeypatch.setattr(mixture, "loss_bound", lambda best, experts, beta: best / 2)
    result = bound_experiment(TEXT, runs=1, length=50)
    assert result.smallest_margin < 0
    assert "failed" in bound_verdict(result)


def test_the_excess_is_expected_and_not_realised():
    # Between two even symbols no guess is wrong. Only the first step, with no guess, costs.
    result = convergence(MarkovChain({"": {"a": 0.5, "b": 0.5}}), runs=2, length=300)
    assert result.excess == pytest.approx(0.5 / result.steps)
    assert result.slope == pytest.approx(-1)


def test_the_excess_lines_up_with_the_context():
    # Misses: the first symbol, the second (never seen), and the third, where a tie gives the first
    # symbol, is a hit. From then on the order-1 expert knows the cycle.
    cycle = MarkovChain({"a": {"b": 1}, "b": {"a": 1}})
    assert convergence(cycle, runs=2, length=100).excess[-1] == pytest.approx(2 / 100)


def test_the_slope_depends_on_the_source_and_the_order():
    def slope(source, order):
        return convergence(source, order=order, runs=20, length=2000).slope

    assert -0.7 < slope("close-calls", 2) < -0.4
    assert slope("clear-cut", 2) == pytest.approx(-1, abs=0.02)
    assert slope("clear-cut", 1) > -0.15


@pytest.mark.parametrize("length", [1, 30])
def test_results_display_and_save(length, tmp_path):
    results = [
        dhviz.compare({"<script>": TEXT[:length]}),
        bound_experiment(TEXT, runs=1, length=length),
        convergence(runs=1, length=length),
    ]
    for result, traces in zip(results, (8, 48, 3), strict=True):
        assert len(result.figure().data) == traces
        assert "<table" in result._repr_html_()
        assert "<script" not in result._repr_html_()
    results[1].save(tmp_path / "bound.html")
    assert "smallest margin" in (tmp_path / "bound.html").read_text("utf-8")
    with pytest.raises(dhviz.InputError, match=r"must end in \.html"):
        results[2].save(tmp_path / "excess.svg")
