"""On a large alphabet, a rival's guess is the top of its distribution, and costs little work."""

import random
import sys

import pytest

from dhviz import rivals
from dhviz.paper.hedge import top_symbol
from dhviz.rivals.ranking import RankedTrie

NAMES = ["lz78", "lezi-update", "active-lezi", "dependency-graph", "pst", "ctw"]


def sequence(kind, length):
    chance = random.Random(length)
    if kind == "even":
        return [chance.randrange(length // 2) for _ in range(length)]
    if kind == "words":  # a few are common, and most are rare
        return [int(length ** chance.random()) for _ in range(length)]
    if kind == "log":  # two fixed words and an id, with a few strays
        lines = ((-1 - (n % 97 == 0), -3, chance.randrange(length)) for n in range(length // 3))
        return [symbol for line in lines for symbol in line]
    if kind == "late":  # what follows the hub has not occurred anywhere else
        return [*range(1, length // 3), *(x for n in range(length // 3) for x in (0, length + n))]
    return [symbol for n in range(length // 2) for symbol in (0, chance.randrange(n + 1))]


@pytest.mark.parametrize("kind", ["even", "words", "hub", "log", "late"])
@pytest.mark.parametrize("name", NAMES)
def test_the_guess_is_the_top_of_the_distribution(name, kind):
    rival = rivals.make(name, alphabet_size=700)
    for symbol in sequence(kind, 700):
        assert rival.predict() == top_symbol(rival.distribution())
        rival.update(symbol)


@pytest.mark.parametrize("stray", [0, 0.01, 0.04])
def test_the_suffix_tree_skips_only_the_symbols_that_cannot_differ(stray):
    quick, plain, chance = rivals.make("pst"), rivals.make("pst"), random.Random(1)
    plain._could_differ = lambda context, _shorter: context.children
    for line in range(500):
        for symbol in "PUT" if line > 100 and chance.random() < stray else "GET", "/", line % 90:
            quick.update(symbol)
            plain.update(symbol)
            assert quick.distribution() == plain.distribution()


def test_a_near_tie_goes_to_the_symbol_seen_first_even_if_it_has_no_count():
    trie = RankedTrie({"a": 0, "b": 1, "c": 2})
    for symbol in "bcc":
        trie.add(symbol)
    tops = [trie.first_near_top([(1.0, trie.root)], margin) for margin in (0.5, 1.5, 2.5)]
    assert tops == ["c", "b", "a"]


def lines_run(name, symbols):
    """Count lines of Python, which unlike seconds are the same on every run."""
    count = 0

    def trace(*_):
        nonlocal count
        count += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        rivals.predictions(name, symbols, progress=False)
    finally:
        sys.settrace(earlier)
    return count


@pytest.mark.parametrize("kind", ["even", "hub", "log", "late"])
@pytest.mark.parametrize("name", NAMES)
def test_four_times_the_length_is_far_less_than_sixteen_times_the_work(name, kind):
    assert lines_run(name, sequence(kind, 2000)) < 7 * lines_run(name, sequence(kind, 500))
