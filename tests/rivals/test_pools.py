"""Discounted HEDGE over other experts than the paper's, a student's included."""

import math
import threading
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dhviz
from dhviz import InputError
from dhviz.engine import recorded_advice
from dhviz.paper.hedge import top_symbol

TEXT = "abccdbcdcbcbc"


class Commonest:
    def __init__(self):
        self.counts = Counter()

    def update(self, symbol):
        self.counts[symbol] += 1

    def distribution(self):
        return self.counts


def expert(**methods):
    return type("Mine", (), {"update": lambda self, symbol: None, **methods})


@given(st.text("dcba", min_size=1, max_size=30), st.integers(0, 3), st.floats(0.1, 1))
def test_a_pool_mixes_what_its_experts_say(sequence, order, gamma):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(recorded_advice, "BLOCK_CELLS", 150)  # several blocks
        run = dhviz.run(sequence, order, gamma, experts=["lz78", "ppm", "ctw", "repeat-last"])
    paper = dhviz.run(sequence, order, gamma)
    assert run.expert_names == ["LZ78", *paper.expert_names, "CTW", "Repeat last"]
    assert (run.order, run.is_ppm, paper.is_ppm) == (order, False, True)
    assert np.array_equal(run.losses[:, 1:-2], paper.losses)
    assert (run.loss <= run.bound + 1e-9).all()
    for n in range(len(sequence) + 1):
        step = run.at(n)
        assert step.prediction == top_symbol(step.distribution)
        assert step.probabilities[1:-2] == pytest.approx(paper.at(n).probabilities)
        assert sum(step.distribution.values()) == pytest.approx(min(n, 1))


@pytest.mark.parametrize("loss", ["zero-one", "probability", lambda p, x: (1 - p.get(x, 0)) ** 2])
def test_an_expert_that_counts_is_order_0(loss):
    own, paper = dhviz.run(TEXT, experts=[Commonest], loss=loss), dhviz.run(TEXT, 0, loss=loss)
    assert own.predictions == paper.predictions
    assert own.losses == pytest.approx(paper.losses)
    assert own.at(13).expert_distributions[0]["c"] == pytest.approx(6 / 13)


def test_an_instance_is_left_alone_and_names_are_told_apart():
    mine, named = Commonest(), Commonest()
    named.name = "CTW"
    run = dhviz.run(TEXT, experts=[mine, mine, named, "ctw"])
    assert run.expert_names == ["Commonest", "Commonest (2)", "CTW (2)", "CTW"]
    assert not mine.counts


def test_a_rival_made_by_hand_is_the_rival_by_name():
    by_hand = dhviz.run(TEXT, experts=[dhviz.rivals.make("lz78"), dhviz.Predictor(beta=0.5)])
    assert by_hand.expert_names == ["LZ78", "Predictor"]
    assert np.array_equal(by_hand.losses[:, :1], dhviz.run(TEXT, experts=["lz78"]).losses)


def test_a_symbol_not_yet_seen_is_a_miss_even_if_guessed():
    with pytest.warns(UserWarning, match="hedge"):
        run = dhviz.run("abb", experts=[expert(predict=lambda self: "b")])
    assert run.losses[:, 0].tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("guess", "why"), [(None, "lack a return"), (7, "named 7, and the symbols are like 'a'")]
)
def test_an_expert_that_never_guesses_draws_a_warning_and_has_no_say(guess, why):
    with pytest.warns(UserWarning, match=f"Mine never guessed.*{why}") as caught:
        run = dhviz.run(TEXT, experts=[expert(predict=lambda self: guess), Commonest])
    assert caught[0].filename == __file__
    assert run.predictions == dhviz.run(TEXT, 0).predictions


def locked():
    holder = Commonest()
    holder.lock = threading.Lock()
    return holder


@pytest.mark.parametrize(
    ("experts", "message"),
    [
        ([], "must be a list"),
        (Commonest, "must be a list"),
        (["ctx"], "no expert called 'ctx'. Try ppm, lz78, .*, ctw, pst"),
        (["ctw", "ctw"], "twice"),
        ([len], "len is not an expert: it has no update"),
        ([expert()], "Mine is not an expert: it has no predict or distribution"),
        ([expert(predict=len, __init__=lambda self, n: None)], r"Mine\(\) failed.*an instance"),
        ([locked()], "Commonest could not be copied"),
        ([expert(predict=lambda self: 1 / 0)], r"symbol 1: predict\(\) raised ZeroDivisionError"),
        ([expert(predict=len, update=lambda self: 0)], r"update\(\) raised TypeError"),
        ([expert(predict=lambda self: {"a": 1})], "must give a symbol or None"),
        ([expert(distribution=lambda self: [1.0])], "must give a dict"),
        *(
            ([expert(distribution=lambda self, p=p: {"a": p})], "gave .* to 'a'")
            for p in (-0.1, math.nan, math.inf, 10**400, "1", None)
        ),
    ],
)
def test_a_bad_pool_is_named_with_its_fault(experts, message):
    with pytest.raises(InputError, match=message):
        dhviz.run(TEXT, experts=experts)


def test_a_pool_too_large_for_memory_is_refused_at_once():
    with pytest.raises(InputError, match="GiB"):
        dhviz.run(range(50_000), experts=["ppm", "ctw"])


def test_progress_rises_to_the_end_of_a_pool():
    reports = []
    dhviz.run(TEXT * 50, experts=["pst", "ppm", Commonest], progress=lambda *r: reports.append(r))
    assert reports == sorted(reports)
    assert reports[-1] == (650, 650)
