"""The rivals against figures from elsewhere."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dhviz
from de_rooij import EXPERIMENTS, ROUNDS, TOLERANCE
from dhviz import rivals
from dhviz.rivals.ctw import ContextTreeWeighting
from dhviz.rivals.mixers import AdaHedge, AdaptiveMPP, ErrorWeights, FixedShare, weights_over
from dhviz.rivals.simple import DependencyGraph
from real_symbols import SYMBOLS_OF, symbols_in

S, T = "aaababbbbbaabccddcbaaaa", "abccdbcdcbcbc"


def fed(predictor, sequence):
    for symbol in sequence:
        predictor.update(symbol)
    return predictor


@pytest.mark.parametrize(
    ("name", "numerators", "denominator", "nodes"),
    [
        ("lz78", (89, 28, 1, 2), 120, 12),
        ("lezi-update", (468, 172, 30, 20), 690, 13),
        ("active-lezi", (365, 200, 6, 4), 575, 25),
    ],
)
def test_the_phrase_predictors(name, numerators, denominator, nodes):
    predictor = fed(rivals.make(name), S)
    wanted = {x: n / denominator for x, n in zip("abcd", numerators, strict=True)}
    assert predictor.distribution() == pytest.approx(wanted)
    assert predictor.nodes == nodes
    ends = predictor.phrase_ends
    phrases = [S[start:end] for start, end in zip([0, *ends], ends, strict=False)]
    assert " ".join(phrases) == "a aa b ab bb bba abc c d dc ba aaa"
    assert predictor.context == ("a", "a")


def test_the_dependency_graph():
    graph = fed(DependencyGraph(window=2), T)
    assert graph.distribution() == pytest.approx({"a": 0, "b": 0.3, "c": 0.4, "d": 0.3})
    assert graph.nodes == 14


def test_the_context_tree_of_willems():
    tree = fed(ContextTreeWeighting(2, depth=3, past="010"), "0110100")
    assert math.exp(tree.root.log_weighted) == pytest.approx(95 / 32768)


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_the_regrets_of_de_rooij(name):
    losses, hedge_regret, adahedge_regret = EXPERIMENTS[name]

    def regret(mixer):
        return (weights_over(mixer, losses)[:-1] * losses).sum() - losses.sum(axis=0).min()

    beta = math.exp(-math.sqrt(8 * math.log(2) / ROUNDS))
    assert regret(FixedShare(2, beta, share=0)) == pytest.approx(hedge_regret, abs=TOLERANCE)
    assert regret(AdaHedge(2)) == pytest.approx(adahedge_regret, abs=TOLERANCE)


@given(st.integers(0, 10**6), st.integers(2, 5), st.integers(0, 4), st.booleans())
def test_the_bound_of_vyugin(seed, experts, switches, is_whole):
    random, rounds = np.random.default_rng(seed), 120
    losses = random.random((rounds, experts))
    leaders = random.integers(experts, size=switches + 1)
    losses[np.arange(rounds), np.repeat(leaders, rounds // len(leaders))] *= 0.1
    losses = losses.round() if is_whole else losses
    mixer = AdaptiveMPP(experts)
    loss = (weights_over(mixer, losses)[:-1] * losses).sum()
    factor = (switches + 2) * math.log(rounds + 1) + (switches + 1) * math.log(experts) + 2
    assert loss - dhviz.hedge(losses).best_path(switches).loss[-1] <= factor * mixer.gap + 1e-9


def test_first_rounds_worked_by_hand():
    miss = np.array([[1.0, 0.0]])
    assert weights_over(ErrorWeights(2), miss)[1] == pytest.approx([0.95 / 1.95, 1 / 1.95])
    assert weights_over(FixedShare(2, 0.5, 0.1), miss)[1] == pytest.approx([0.35, 0.65])
    assert weights_over(AdaptiveMPP(2), miss)[1] == pytest.approx([1 / 6, 5 / 6])
    assert weights_over(AdaHedge(2), miss)[1] == pytest.approx([0.2, 0.8])


def test_hedge_recovers_a_weight_too_small_for_a_float():
    losses = np.array([[1.0, 0.0]] * 200 + [[0.0, 1.0]] * 200)
    assert weights_over(FixedShare(2, 0.001, share=0), losses)[-1] == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("file", SYMBOLS_OF)
def test_all_seven_on_real_sequences(file, data_dir, expected):
    settings = expected["settings"]
    symbols = symbols_in(data_dir, file)[: settings["limit"]]
    found = {}
    for name in (*rivals.PAPER_RIVALS, "discounted-hedge"):
        guesses, nodes = rivals.predictions(name, symbols, settings["order"], settings["gamma"])
        hits = sum(guess == symbol for guess, symbol in zip(guesses, symbols, strict=True))
        found[name] = {"accuracy": hits / len(symbols), "nodes": nodes}
    assert found == expected["cases"][file]["algorithms"]
