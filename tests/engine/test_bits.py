"""Code lengths, against a separate implementation's figures and a plain loop."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dhviz
from dhviz.engine.bits import coding_distribution
from real_symbols import symbols_in


def by_counting(text, n, order, symbol):
    """One expert's probability for `symbol` after n symbols, straight from the definition."""
    seen = text[:n]

    def count(string):
        return sum(seen.startswith(string, i) for i in range(n))

    probability = (count(symbol) + 1 / len(set(text))) / (n + 1)
    for k in range(1, min(order, n) + 1):
        context = seen[-k:]
        escape = 1 - sum(count(context + y) for y in set(text)) / count(context)
        probability = count(context + symbol) / count(context) + escape * probability
    return probability


def test_the_papers_example():
    bits = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9).bits
    assert bits[:5] == pytest.approx([2, 3, 3.584963, 1.678072, 4.906891], abs=1e-6)
    assert bits.sum() == pytest.approx(29.127580, abs=1e-6)
    assert not bits.flags.writeable


def test_alice_at_each_order(data_dir):
    text = symbols_in(data_dir, "alice29.txt")[:5000]
    means = [dhviz.run(text, order).bits.mean() for order in range(5)]
    assert means == pytest.approx([4.613, 4.029, 3.577, 3.487, 3.511], abs=5e-4)


def test_a_fair_coin_costs_a_little_over_one_bit():
    assert 1 < dhviz.run(np.random.default_rng(0).integers(2, size=5000)).bits.mean() < 1.02


def test_a_certain_symbol_costs_nothing():
    bits = dhviz.run("a" * 50, order=6).bits
    assert bits.max() < 1e-12
    assert not np.signbit(bits).any()


@given(st.text("abcd", min_size=1, max_size=20), st.integers(0, 5), st.sampled_from([0.5, 0.9, 1]))
def test_the_arrays_agree_with_a_plain_loop(text, order, gamma):
    run = dhviz.run(text, order, gamma)
    for n in range(len(text) + 1):
        shares = run.at(n).weights
        mixed = {
            x: sum(share * by_counting(text, n, k, x) for k, share in enumerate(shares))
            for x in run.alphabet
        }
        assert sum(mixed.values()) == pytest.approx(1)
        found = coding_distribution(run.advice.index, run.weights_at, n)
        assert found == pytest.approx(list(mixed.values()))
        if n < len(text):
            assert run.bits[n] == pytest.approx(-math.log2(mixed[text[n]]), abs=1e-9)


def test_bits_wait_for_their_first_use():
    run = dhviz.run("abracadabra")
    assert "bits" not in vars(run)
    assert run.bits is run.bits


def test_another_pool_has_no_bits():
    run = dhviz.run("abracadabra", experts=["ppm", "repeat-last"])
    with pytest.raises(dhviz.InputError, match="paper’s experts"):
        _ = run.bits
