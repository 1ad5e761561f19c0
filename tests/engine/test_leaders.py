"""A loose bound on the other symbols gives the right guess, but only after a slow second vote."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from dhviz.engine.index import TrieIndex
from dhviz.engine.leaders import leaders, order_zero_leaders
from dhviz.symbols import encode


@given(st.text("abcd", min_size=1, max_size=30))
def test_order_zero_bounds_the_others_by_the_second_highest_count(text):
    bounds = order_zero_leaders(TrieIndex(encode(text)[0], 1)).others_at_most
    counts = (sorted([0, 0, *Counter(text[:n]).values()]) for n in range(len(text) + 1))
    assert bounds.tolist() == [each[-2] for each in counts]


def test_ids_that_occur_once_are_not_listed_after_the_first():
    codes, alphabet = encode([word for line in range(500) for word in ("get", line)])
    found = leaders(TrieIndex(codes, 2), order=1)
    _, symbols = found.at(np.arange(len(codes) + 1))
    assert {alphabet[code] for code in symbols} == {0}
