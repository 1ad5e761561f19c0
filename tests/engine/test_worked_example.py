"""The paper's example: abccdbcdcbcbc at order 2."""

from fractions import Fraction as F

import oracle
import pytest

import dhviz
from dhviz.paper.ppm import PPMExperts

SEQUENCE = "abccdbcdcbcbc"
FIGURE_1 = {
    **{"a": 1, "ab": 1, "abc": 1},
    **{"b": 4, "bc": 4, "bcc": 1, "bcd": 1, "bcb": 1},
    **{"c": 6, "cc": 1, "ccd": 1, "cd": 2, "cdb": 1, "cdc": 1, "cb": 2, "cbc": 2},
    **{"d": 2, "db": 1, "dbc": 1, "dc": 1, "dcb": 1},
}
OVER_312 = {"a": 1, "b": 108, "c": 97, "d": 106}


@pytest.fixture(scope="module")
def run():
    return dhviz.run(SEQUENCE, order=2, gamma=0.9)


@pytest.fixture
def experts():
    experts = PPMExperts(2)
    for symbol in SEQUENCE:
        experts.update(symbol)
    return experts


def below(node, path=""):
    for symbol, child in node.children.items():
        yield path + symbol, child.count
        yield from below(child, path + symbol)


def spelled(counts):
    return {"".join(string): count for string, count in counts.items()}


def test_the_online_trie_is_figure_1(experts):
    assert list(below(experts.trie.root)) == list(FIGURE_1.items())  # in the figure's order too
    assert (experts.trie.nodes, experts.trie.root.count) == (21, 13)


def test_the_last_step_is_figure_1(run):
    step = run.at(13)
    assert spelled(step.counts) == FIGURE_1
    assert run.nodes == step.nodes == 21
    assert step.context == ("b", "c")


def test_the_oracle_gives_the_papers_figures():
    assert spelled(oracle.substring_counts(SEQUENCE, 3)) == FIGURE_1
    assert oracle.distributions(SEQUENCE, 2)[2] == {x: F(n, 312) for x, n in OVER_312.items()}


def test_order_2_gives_the_fractions_over_312(run, experts):
    step, exact = run.at(13), {x: F(n, 312) for x, n in OVER_312.items()}
    assert step.expert_distributions[2] == exact
    assert step.product.denominator(2) == 312
    assert [step.product.numerators(row)[2] for row in step.product.counts.T] == [1, 108, 97, 106]
    assert experts.forecasts()[2].probabilities == pytest.approx(exact)
    assert step.expert_predictions == [each.top for each in experts.forecasts()] == list("cbb")


def test_the_matrices(run):
    assert run.at(13).frequencies == [
        [0, 0, F(1, 13)],
        [F(1, 4), F(2, 6), F(4, 13)],
        [F(1, 4), F(1, 6), F(6, 13)],
        [F(1, 4), F(2, 6), F(2, 13)],
    ]
    assert run.at(13).escapes == [[1, 0, 0], [F(1, 4), 1, 0], [F(1, 24), F(1, 6), 1]]


def test_the_figures_at_gamma_09(run):
    assert run.predictions == [None, *"aaaccccbdccc"]
    assert run.accuracy == 3 / 13
    figures = [run.beta, run.loss[-1], run.best_expert_loss[-1], run.bound[-1]]
    assert figures == pytest.approx([0.648181, 5.123050, 4.992034, 9.274899], abs=5e-7)
    assert run.at(13).weights == pytest.approx([0.344230, 0.327885, 0.327885], abs=5e-7)
    assert run.at(13).prediction == "b"
    assert run.discounted_length[-1] == pytest.approx(7.46, abs=0.005)  # below the bound


def test_step_0_has_seen_nothing(run):
    step = run.at(0)
    assert (step.symbol, step.prediction, step.next_symbol) == (None, None, "a")
    assert (step.counts, step.distribution, step.frequencies, step.tied) == ({}, {}, [], [])
    assert (step.nodes, step.loss, step.regret, step.losses.tolist()) == (0, 0, 0, [0, 0, 0])


def test_a_step_looks_back_at_its_loss_and_ahead_with_its_weights(run):
    for n in range(1, 13):
        step = run.at(n)
        assert (step.symbol, step.next_symbol) == (SEQUENCE[n - 1], SEQUENCE[n])
        assert (step.loss, step.bound) == (run.loss[n - 1], run.bound[n - 1])
        assert step.prediction == run.predictions[n]
        assert step.weights.tolist() == run.weights[n].tolist()
