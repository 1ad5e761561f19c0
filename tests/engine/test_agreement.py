"""`run`, `Predictor` and the exact oracle say the same."""

import random
from fractions import Fraction

import numpy as np
import oracle
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import dhviz
from dhviz.engine import advice, index, shortlist, vote
from dhviz.paper.hedge import top_symbol

# What dhviz is given, and what the oracle is.
LOSSES = {
    "zero-one": ("zero-one", oracle.zero_one),
    "probability": ("probability", oracle.probability),
    "brier": (oracle.brier, oracle.brier),
}


def lists_over(distinct):
    return st.lists(st.integers(0, distinct - 1), min_size=1, max_size=30)


# Repeats give the long contexts something to say, which random symbols seldom do.
repeats = st.builds(lambda unit, end: (unit * 4)[:24] + end[:6], lists_over(3), lists_over(4))
sequences = st.one_of(lists_over(2), lists_over(4), lists_over(40), repeats)
orders = st.sampled_from([0, 1, 2, 3, 5, 10, 32])
gammas = st.sampled_from([1e-300, 0.3, 0.9, 0.99, 1 - 2**-53, 1])
betas = st.sampled_from([None, 1e-6, 0.05, 0.5, 1 - 2**-53, 1])


def close(value):
    return pytest.approx(value, rel=0, abs=1e-11)


def noisy_cycle(length, distinct, period, seed):
    rng = random.Random(seed)
    cycle = [rng.randrange(distinct) for _ in range(period)]
    return [
        rng.randrange(distinct) if rng.random() < 0.1 else cycle[n % period] for n in range(length)
    ]


def assert_predictor_agrees(sequence, order, gamma, beta=None, loss="zero-one"):
    run = dhviz.run(sequence, order, gamma, beta, loss=loss)
    online = dhviz.Predictor(order, gamma, beta, horizon=len(sequence), loss=loss)
    predictions, weights = [], []
    for symbol in sequence:
        predictions.append(online.predict())
        weights.append(online.weights)
        online.update(symbol)
        assert sum(online.distribution().values()) == close(1)
    assert run.predictions == predictions
    np.testing.assert_allclose(run.weights, weights, rtol=0, atol=1e-10, equal_nan=False)
    last = run.at(len(sequence))
    assert (last.prediction, run.nodes, run.beta) == (online.predict(), online.nodes, online.beta)
    assert last.distribution == close(online.distribution())


@pytest.mark.parametrize("kind", LOSSES)
@given(sequence=sequences, order=orders, gamma=gammas, beta=betas)
@example(sequence=[7], order=0, gamma=1, beta=None)
@example(sequence=[7], order=32, gamma=0.9, beta=None)
def test_both_paths_follow_the_definitions(kind, sequence, order, gamma, beta):
    ours, exact = LOSSES[kind]
    run = dhviz.run(sequence, order, gamma, beta, loss=ours)
    truth = oracle.replay(sequence, order, gamma, run.beta, exact)
    for n, (experts, totals, mixed) in enumerate(truth):
        step, tied = run.at(n), oracle.tied(mixed)
        assert step.expert_distributions == experts
        assert step.expert_predictions == [oracle.top(expert) for expert in experts]
        assert step.weights == close(totals.weights)
        assert step.loss == close(totals.loss)
        assert step.expert_loss == close(totals.expert_loss)
        assert step.distribution == close(mixed)
        assert step.prediction == next(iter(tied), None)
        assert step.tied == (tied if len(tied) > 1 else [])
    assert_predictor_agrees(sequence, order, gamma, beta, ours)


@given(sequences, orders, st.data())
def test_any_step_has_the_trie_and_the_matrices_of_its_history(sequence, order, data):
    n = data.draw(st.integers(1, len(sequence)))
    step = dhviz.run(sequence, order).at(n)
    assert step.counts == oracle.substring_counts(sequence[:n], order + 1)
    assert step.nodes == len(step.counts)
    assert step.context == tuple(sequence[max(0, n - order) : n])
    product = np.array(step.frequencies) @ np.array(step.escapes)
    columns = [dict(zip(step.alphabet, column, strict=True)) for column in product.T[::-1]]
    assert columns == oracle.distributions(sequence[:n], order)
    assert [sum(expert.values()) for expert in step.expert_distributions] == [1] * (order + 1)


@pytest.mark.parametrize("loss", ["zero-one", "probability"])
@pytest.mark.parametrize(
    ("distinct", "period", "order", "gamma", "beta"),
    [(400, 150, 3, 0.95, None), (2, 7, 32, 1, 0.05), (30, 20, 10, 0.9, 1e-300), (5, 9, 4, 1, 1)],
)
def test_longer_sequences(distinct, period, order, gamma, beta, loss):
    assert_predictor_agrees(noisy_cycle(500, distinct, period, seed=1), order, gamma, beta, loss)


@pytest.mark.parametrize("seed", range(20))
def test_logs_with_ids_that_occur_once_and_ids_that_come_back(seed):
    rng = random.Random(seed)
    ids = [line if rng.random() < 0.7 else rng.randrange(line + 1) for line in range(40)]
    log = [word for each in ids for word in (rng.choice("abcd"), rng.choice("wxyz"), each)]
    assert_predictor_agrees(log, order=3, gamma=0.9)


@pytest.mark.parametrize("cache_bytes", [0, 300, 2**30])
@pytest.mark.parametrize("cells", [1, 50])
def test_blocks_and_the_memory_cap_change_nothing(monkeypatch, cells, cache_bytes):
    sequence = noisy_cycle(150, 6, 11, seed=2)
    whole = dhviz.run(sequence, 3, gamma=0.7)
    monkeypatch.setattr(shortlist, "BLOCK_CELLS", cells)
    monkeypatch.setattr(advice, "CACHE_BYTES", cache_bytes)
    reports = []
    pieces = dhviz.run(sequence, 3, progress=lambda *report: reports.append(report)).remix(0.7)
    assert pieces.guess_at.tolist() == whole.guess_at.tolist()
    assert pieces.advice.tops.tolist() == whole.advice.tops.tolist()
    assert len(reports) > 10
    assert reports == sorted(reports)
    assert reports[-1] == (150, 150)


@pytest.mark.parametrize("crowded", [0, 100])
@pytest.mark.parametrize(("distinct", "order"), [(25, 1), (8, 4), (40, 2)])
def test_the_mixture_can_prefer_a_symbol_that_no_expert_does(monkeypatch, distinct, order, crowded):
    monkeypatch.setattr(shortlist, "PRUNE_ABOVE", crowded)
    rng = np.random.default_rng(4)
    codes = rng.choice(distinct, 1500, p=rng.dirichlet(np.full(distinct, 5)))
    said = dhviz.run(codes, order).advice
    weights = rng.dirichlet(np.full(order + 1, 0.3), len(codes) + 1).T
    mixed = np.einsum("kn,knx->nx", weights, said.all_probabilities())[1:]
    winners = [top_symbol(dict(enumerate(row))) for row in mixed]
    assert said.vote(weights)[1:].tolist() == winners
    assert (said.tops[:, 1:] != winners).all(axis=0).sum() > 5


@given(st.lists(st.integers(0, 60), min_size=1, unique=True))
def test_searching_for_many_keys_together_is_a_binary_search(values):
    values, keys = np.sort(values), np.arange(index.MANY_KEYS) % 63 - 1
    found = index.last_at_most(values, keys)
    assert found.tolist() == (values.searchsorted(keys, "right") - 1).tolist()


def test_ranks_too_large_for_64_bits_are_renumbered():
    # Counts of a million at twelve orders would need 240 bits. Few values, so that many tie.
    rng = np.random.default_rng(3)
    counts = rng.choice([0, 10**6 - 1, 10**6], size=(12, 50, 40))  # orders × steps × symbols
    counts[4:, :25] = counts[4:, :25, :1]  # here the lowest orders have to decide
    symbols = np.tile(np.arange(40), 50)
    tops = shortlist.exact_tops(
        np.arange(50).repeat(40), symbols, counts.reshape(12, -1), distinct=40
    )
    for order, step in np.ndindex(12, 50):
        ranks = counts[order::-1, step].T.tolist()
        assert tops[order, step] == ranks.index(max(ranks))


def test_an_expert_tells_apart_what_floats_cannot():
    # x and y have followed every context equally often. Only order 0 prefers y.
    unit = "abcdefghijklmnopqrstuvw012345678"
    sequence = (unit + "x" + unit + "y") * 3 + "y" + unit
    step = dhviz.run(sequence, order=32).at(len(sequence))
    exact = step.expert_distributions[32]
    assert exact["y"] > exact["x"]
    assert float(exact["y"]) == float(exact["x"])
    assert step.expert_predictions[32] == "y"
    assert_predictor_agrees(sequence, 32, gamma=1, beta=0.05)


@pytest.mark.parametrize(("gap", "winner"), [(0, 0), (0.9e-12, 0), (1.1e-12, 1), (3e-12, 1)])
def test_a_gap_under_1e_12_goes_to_the_symbol_seen_first(gap, winner):
    first, second = 0.4, 0.4 + gap
    assert top_symbol({0: first, 1: second}) == winner
    assert oracle.tied({0: Fraction(first), 1: Fraction(second)})[0] == winner
    probabilities = np.array([[second, 0.2, first]] * 2)
    held = vote.Vote(np.array([1]), np.zeros(3, int), np.array([1, 2, 0]), probabilities)
    pruned = held.pruned(np.array([[1]]))
    assert 2 not in pruned.symbols
    weights = np.full((2, 2), 0.5)
    assert held.winners(weights)[0].tolist() == pruned.winners(weights)[0].tolist() == [winner]


@given(sequences, gammas, betas)
def test_a_remix_is_a_fresh_run_on_the_same_advice(sequence, gamma, beta):
    first, fresh = dhviz.run(sequence, 3, 0.5, 0.5), dhviz.run(sequence, 3, gamma, beta)
    remix = first.remix(gamma, beta)
    assert remix.advice is first.advice
    assert (remix.beta, remix.predictions) == (fresh.beta, fresh.predictions)
    assert remix.loss.tolist() == fresh.loss.tolist()
