"""The mixer alone, and what the bounds do and do not promise."""

import math
from fractions import Fraction

import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import dhviz
from de_rooij import EXPERIMENTS, ROUNDS, TOLERANCE
from dhviz.paper.bounds import discounted_length, tuned_beta
from dhviz.paper.hedge import DiscountedHedge

ALMOST_1 = 1 - 2**-53
shapes = st.tuples(st.integers(1, 60), st.integers(1, 7))
tables = arrays(
    float, shapes, elements=st.sampled_from([0, 1]) | st.floats(0, 1), fill=st.nothing()
)
gammas = st.sampled_from([5e-324, 1e-9, 0.9, ALMOST_1, 1]) | st.floats(0.01, 1)
betas = st.sampled_from([5e-324, 1e-9, 0.05, ALMOST_1]) | st.floats(0.01, 0.999)


def against_the_heaviest(experts, gamma, beta, rounds=200):
    """Each round, the expert with the most weight loses."""
    mixer, table = DiscountedHedge(experts, gamma, beta), []
    for _ in range(rounds):
        table.append(np.eye(experts)[mixer.weights.argmax()])
        mixer.update(table[-1])
    return table


def assert_bounded(mixture):
    assert np.isfinite(mixture.bound).all()
    assert (mixture.loss <= mixture.bound + 1e-9).all()
    assert (mixture.loss <= mixture.discounted_length + 1e-9).all()
    np.testing.assert_allclose(mixture.weights.sum(axis=1), 1)


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_the_hedge_regrets_of_de_rooij(name):
    beta = math.exp(-math.sqrt(8 * math.log(2) / ROUNDS))
    regret = dhviz.hedge(EXPERIMENTS[name].losses, gamma=1, beta=beta).regret[-1]
    assert regret == pytest.approx(EXPERIMENTS[name].hedge_regret, abs=TOLERANCE)


@given(tables, gammas, st.floats(0.01, 1))
def test_the_mixer_is_algorithm_2(table, gamma, beta):
    mixture, truth = dhviz.hedge(table, gamma, beta), oracle.hedge(table.tolist(), gamma, beta)
    np.testing.assert_allclose(mixture.weights, [t.weights for t in truth[:-1]], atol=1e-11)
    np.testing.assert_allclose(mixture.loss, [t.loss for t in truth[1:]], atol=1e-11)
    np.testing.assert_allclose(mixture.expert_loss, [t.expert_loss for t in truth[1:]], atol=1e-11)


@given(tables, gammas, betas)
def test_the_loss_bound_holds_on_any_losses(table, gamma, beta):
    assert_bounded(dhviz.hedge(table, gamma, beta))


@given(st.integers(2, 7), gammas, betas)
def test_the_loss_bound_holds_where_the_ordering_assumption_fails(experts, gamma, beta):
    assert_bounded(dhviz.hedge(against_the_heaviest(experts, gamma, beta), gamma, beta))


@given(tables, gammas)
def test_the_regret_bound_holds_with_the_tuned_beta(table, gamma):
    length, experts = table.shape
    hostile = against_the_heaviest(experts, gamma, tuned_beta(experts, gamma, length), length)
    for mixture in dhviz.hedge(table, gamma), dhviz.hedge(hostile, gamma):
        assert mixture.regret.max() <= mixture.regret_bound + 1e-9


def test_the_regret_bound_is_level_because_the_running_curve_fails():
    mixture = dhviz.hedge([[0, 1, 1, 1, 1]] * 5000, gamma=1)
    curve = np.sqrt(2 * mixture.discounted_length * math.log(5)) + math.log(5)
    assert np.count_nonzero(mixture.regret > curve) == 1225
    assert mixture.regret.max() < mixture.regret_bound == pytest.approx(curve[-1])


def test_no_bound_covers_the_predictors_mistakes():
    predictor, sequence = dhviz.Predictor(order=2, gamma=1, horizon=200), ""
    for n in range(200):
        sequence += "ab"[n] if n < 2 else "ab"[predictor.predict() == "a"]
        predictor.update(sequence[-1])
    run = dhviz.run(sequence, order=2, gamma=1)
    assert run.mistakes[-1] == 200
    assert [run.loss[-1], run.bound[-1]] == pytest.approx([149.67, 159.72], abs=0.005)
    # The sequence is aimed at γ = 1. At 0.95 it passes the bound briefly, and only if β is retuned.
    same_beta, retuned = run.remix(0.95, run.beta), run.remix(0.95)
    assert (same_beta.mistakes <= same_beta.bound).all()
    above = np.flatnonzero(retuned.mistakes > retuned.bound) + 1
    assert above.tolist() == [26, 31, 32, 39, 40, 44, 45, 52]


def test_regret_can_be_negative_with_discounting():
    assert dhviz.hedge([[0, 1]] * 50 + [[1, 0]] * 50, gamma=0.95).regret.min() < -1


@given(tables, betas)
def test_regret_is_never_negative_without_discounting(table, beta):
    assert dhviz.hedge(table, gamma=1, beta=beta).regret.min() >= -1e-9


def test_which_bounds_apply():
    table = [[0, 1], [1, 0]]
    assert dhviz.hedge(table, beta=0.5).regret_bound is None
    assert dhviz.hedge(table, beta=dhviz.hedge(table).beta).regret_bound is not None
    assert np.isnan(dhviz.hedge(table, beta=1).bound).all()
    assert dhviz.run("abab", beta=1).at(2).bound is None


def test_one_expert_has_beta_1_and_no_regret():
    run = dhviz.run("abracadabra", order=0)
    assert (run.beta, run.regret_bound, set(run.regret.tolist())) == (1, 0, {0})


def test_the_tuned_beta_rises_with_gamma():
    assert [round(tuned_beta(5, gamma, 2000), 2) for gamma in (0.9, 1)] == [0.64, 0.96]


@pytest.mark.parametrize("gamma", [5e-324, 0.5, 1 - 1e-9, ALMOST_1, 1])
@pytest.mark.parametrize("steps", [1, 2, 40])
def test_the_discounted_length_keeps_its_digits(gamma, steps):
    exact = sum(Fraction(gamma) ** t for t in range(steps))
    assert discounted_length(steps, gamma) == pytest.approx(float(exact), rel=1e-14)


def test_50000_steps_without_forgetting_stay_finite():
    run = dhviz.run(np.random.default_rng(4).integers(4, size=50_000), gamma=1, beta=0.05)
    assert run.beta ** run.best_expert_loss[-1] == 0  # the literal weight is long gone
    assert_bounded(run)
    online = DiscountedHedge(run.experts, gamma=1, beta=0.05)
    for losses in run.losses:
        online.update(losses)
    assert online.weights == pytest.approx(run.at(50_000).weights)


def test_the_ordering_assumption_fails_when_a_heavier_expert_loses_more():
    table = [[0, 1], [0, 1], [1, 1], [1, 0]]
    assert dhviz.hedge(table, beta=0.5).ordering_held.tolist() == [True, True, True, False]
    assert dhviz.hedge(table, beta=1).ordering_held.all()  # no expert is heavier


def test_the_ordering_is_still_seen_between_weights_that_underflow():
    mixture = dhviz.hedge([[0, 1, 1]] * 400 + [[0, 0, 1], [0, 1, 0]], gamma=1, beta=0.05)
    assert mixture.weights[-1].tolist() == [1, 0, 0]
    assert mixture.ordering_held[-2:].tolist() == [True, False]
