"""The sources draw by the chances they state."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dhviz import InputError
from dhviz.data.generators import MarkovChain, TrieSource, switching
from dhviz.paper.trie import Trie


@pytest.mark.parametrize("order", [0, 1, 2])
def test_a_sample_follows_the_true_probabilities(order):
    chain = MarkovChain.random("abc", order, seed=3, sharpness=1)
    text = "".join(chain.sample(60_000, seed=1))
    counts = Counter(text[i : i + order + 1] for i in range(len(text) - order))
    for context in map("".join, chain.transitions):
        total = sum(counts[context + symbol] for symbol in "abc")
        for symbol, chance in chain.probabilities("cc" + context).items():
            assert counts[context + symbol] / total == pytest.approx(chance, abs=2 / total**0.5)


def test_a_random_chain_never_changes():
    assert (
        "".join(MarkovChain.random("abc", 2, seed=7).sample(24, seed=7))
        == "ababaababaabcaabcabcabab"
    )


def test_a_symbol_with_no_chance_never_comes():
    assert set(MarkovChain({"a": {"z": 0, "a": 1, "y": 0}}).sample(100)) == {"a"}


@given(st.text("abc", min_size=1, max_size=25), st.integers(0, 4), st.integers(0, 99))
def test_a_trie_draws_from_the_longest_context_with_children(text, order, seed):
    stream, history = Random(seed), ""
    for _ in range(30):
        for size in range(min(order, len(history)), -1, -1):
            context = history[len(history) - size :]
            after = [text[i] for i in range(size, len(text)) if text[i - size : i] == context]
            if after:
                break
        history += sorted(after, key=after.index)[int(stream.random() * len(after))]
    assert "".join(TrieSource.trained(text, order).sample(30, seed)) == history


def test_a_source_used_twice_does_not_repeat_itself():
    coin = MarkovChain({"": {0: 0.5, 1: 0.5}})
    sample = switching([("one", coin, 50), ("two", coin, 50)])
    assert sample.regimes == ((0, "one"), (50, "two"))
    assert sample.symbols[:50] != sample.symbols[50:]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: MarkovChain({}), "at least one context"),
        (lambda: MarkovChain({"": {"a": 1}, "a": {"a": 1}}), "one length"),
        (lambda: MarkovChain({"a": {"a": 0.5}}), "sum to 1"),
        (lambda: MarkovChain({"a": {"a": float("nan")}}), "sum to 1"),
        (lambda: MarkovChain({"a": {"b": 1}}), "can reach"),
        (lambda: MarkovChain.random("abcdefgh", 10), "Lower the order"),
        (lambda: MarkovChain.random("ab", 2).probabilities("a"), "contexts of 2"),
        (lambda: MarkovChain.random("ab").sample(0), "length"),
        (lambda: MarkovChain.random("ab").sample(5, seed=-1), "seed"),
        (lambda: TrieSource(Trie()), "empty"),
        (lambda: switching([]), "at least one regime"),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
