"""The best path with at most m switches, against trying every path."""

from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import dhviz

TABLES = arrays(
    float,
    st.tuples(st.integers(1, 6), st.integers(1, 3)),
    elements=st.sampled_from([0, 1, 0.1, 0.7]),
    fill=st.nothing(),
)


def by_brute_force(losses, most):
    """The least loss, and the fewest switches that reach it."""
    paths = product(range(losses.shape[1]), repeat=len(losses))
    scored = (
        (round(losses[range(len(losses)), path].sum(), 9), sum(a != b for a, b in pairwise(path)))
        for path in paths
    )
    return min(score for score in scored if score[1] <= most)


@given(TABLES, st.integers(0, 6))
def test_no_path_does_better(losses, most):
    path = dhviz.hedge(losses, gamma=0.5).best_path(most)
    best = [by_brute_force(losses[: n + 1], most) for n in range(len(losses))]
    assert path.loss == pytest.approx([loss for loss, _ in best])
    assert losses[range(len(losses)), path.experts].sum() == pytest.approx(best[-1][0])
    assert path.switches == best[-1][1]


def test_with_no_switch_and_no_discount_it_is_the_papers_comparator():
    run = dhviz.run("abccdbcdcbcbc", gamma=1)
    assert np.array_equal(run.best_path(0).loss, run.best_expert_loss)
    assert run.undiscounted_loss == pytest.approx(run.loss)


def test_with_endless_switches_it_follows_whoever_is_right():
    run = dhviz.run("abccdbcdcbcbc" * 5)
    assert run.best_path(10**12).loss[-1] == run.losses.min(axis=1).sum()


@pytest.mark.parametrize("switches", [-1, 1.5, "2", None, True])
def test_switches_must_be_a_count(switches):
    with pytest.raises(dhviz.InputError, match="switches must be a whole number"):
        dhviz.run("ab").best_path(switches)
