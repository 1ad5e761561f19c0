"""One set of rules, over every predictor."""

import copy
import math
import pickle
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dhviz
from dhviz import InputError, rivals
from dhviz.rivals.catalogue import CATALOGUE, COLOURS
from dhviz.rivals.ctw import ContextTreeWeighting
from dhviz.rivals.pst import SuffixTree

SEQUENCES = st.text("cab", min_size=1, max_size=40) | st.text("fedcba", min_size=1, max_size=40)
few = settings(max_examples=20)


def make(name, sequence, order=3):
    return rivals.make(name, order, length=len(sequence), alphabet_size=len(set(sequence)))


def guesses_of(predictor, sequence):
    guesses = []
    for symbol in sequence:
        guesses.append(predictor.predict())
        predictor.update(symbol)
    return guesses


@pytest.mark.parametrize("name", CATALOGUE)
class TestEveryPredictor:
    def test_it_starts_with_nothing(self, name):
        fresh = make(name, "ab")
        assert (fresh.predict(), fresh.distribution(), fresh.nodes) == (None, {}, 0)

    @few
    @given(sequence=SEQUENCES, order=st.integers(0, 4))
    def test_it_guesses_the_first_likeliest_of_the_symbols_seen(self, name, sequence, order):
        predictor, nodes = make(name, sequence, order), 0
        for n, symbol in enumerate(sequence, start=1):
            predictor.update(symbol)
            chances = predictor.distribution()
            assert list(chances) == list(dict.fromkeys(sequence[:n]))
            assert min(chances.values()) >= 0
            assert sum(chances.values()) == pytest.approx(1)
            best = max(chances.values())
            assert predictor.predict() == next(x for x, p in chances.items() if best - p < 1e-12)
            assert predictor.nodes >= nodes
            nodes = predictor.nodes

    @few
    @given(sequence=SEQUENCES, order=st.integers(0, 4))
    def test_every_way_to_run_it_agrees(self, name, sequence, order):
        predictor = make(name, sequence, order)
        guesses = guesses_of(predictor, sequence)
        alone = dhviz.run(sequence, order, experts=[name])
        assert (alone.predictions, alone.nodes) == (guesses, predictor.nodes)
        assert alone.at(len(sequence)).distribution == pytest.approx(predictor.distribution())
        assert rivals.predictions(name, sequence, order) == (guesses, predictor.nodes)

    def test_compare_scores_it_as_a_pool_does(self, name):
        text = "aaababbbbbaabccddcbaaaa"
        score = dhviz.compare(text, algorithms=[name], progress=False).algorithms[name]
        alone = dhviz.run(text, experts=[name])
        assert (score.title, score.accuracy) == (*alone.expert_names, alone.accuracy)

    def test_the_names_of_symbols_do_not_matter(self, name):
        text, other = "abccdbcdcbcbcaadd", {"a": 0, "b": "", "c": (1, 2), "d": -1.5, None: None}
        plain = guesses_of(make(name, text), text)
        assert guesses_of(make(name, text), map(other.get, text)) == [other[x] for x in plain]

    def test_questions_gaps_and_refused_symbols_change_nothing(self, name):
        text = "abccdbcdcbcbc"
        calm, disturbed = make(name, text), make(name, text)
        for symbol in text:
            disturbed.predict()
            disturbed.distribution().clear()
            disturbed.update(None)
            disturbed.update(math.nan)
            with pytest.raises(InputError, match="hashable"):
                disturbed.update([symbol])
            disturbed.update(symbol)
            calm.update(symbol)
        assert (disturbed.distribution(), disturbed.nodes) == (calm.distribution(), calm.nodes)

    def test_a_copy_goes_on_as_the_original(self, name):
        predictor = make(name, "abccdbcdcbcbc")
        guesses_of(predictor, "abccdb")
        copies = copy.deepcopy(predictor), pickle.loads(pickle.dumps(predictor))
        wanted = guesses_of(predictor, "cdcbcbc")
        assert [guesses_of(each, "cdcbcbc") for each in copies] == [wanted, wanted]

    def test_it_learns_a_change_of_constant(self, name):
        text = "a" * 5 + "b" * 1500  # long enough for a product of probabilities to underflow
        assert set(guesses_of(make(name, text), text)[50:]) == {"b"}


def exact_blend(predictor):
    root, context = predictor.trie.root, predictor.context
    chances = {x: Fraction(child.count, root.count) for x, child in root.children.items()}
    for start in reversed(range(len(context))):
        if node := predictor.trie.find(context[start:]):
            shares = {x: Fraction(child.count, node.count) for x, child in node.children.items()}
            escape = 1 - sum(shares.values())
            chances = {x: shares.get(x, 0) + escape * p for x, p in chances.items()}
    return chances


@pytest.mark.parametrize("name", ["lz78", "lezi-update", "active-lezi"])
@given(sequence=st.text("cab", min_size=30, max_size=120))
def test_stopping_early_finds_the_top_of_the_exact_blend(name, sequence):
    predictor = rivals.make(name)
    for n, symbol in enumerate(sequence, start=1):
        predictor.update(symbol)
        chances = exact_blend(predictor)
        assert predictor.predict() == max(sequence[:n], key=lambda x: chances.get(x, 0))


def weighted(events, depth, size):
    """Pw by its definition, from (context newest first, symbol) pairs."""
    estimate, symbols = Fraction(1), [symbol for _, symbol in events]
    for n, symbol in enumerate(symbols):
        estimate *= Fraction(2 * symbols[:n].count(symbol) + 1, 2 * n + size)
    if not depth:
        return estimate
    children = (
        weighted([(c[1:], x) for c, x in events if c[0] == older], depth - 1, size)
        for older in {context[0] for context, _ in events}
    )
    return (estimate + math.prod(children)) / 2


@given(st.text("abc", max_size=20), st.integers(0, 3))
def test_ctw_predicts_its_weighted_probability_after_over_before(rest, depth):
    def root(text):
        return weighted([(text[:n][::-1] + "^" * depth, x) for n, x in enumerate(text)], depth, 3)

    text, tree = "abc" + rest, ContextTreeWeighting(3, depth)
    guesses_of(tree, text)
    assert tree.scores() == pytest.approx({x: float(root(text + x) / root(text)) for x in "abc"})


@given(SEQUENCES, st.integers(0, 3), st.sampled_from([None, 2]))
def test_ctw_with_too_small_an_alphabet_is_ctw_told_the_symbols_seen(sequence, order, size):
    growing = rivals.make("ctw", order, alphabet_size=size)
    for n, symbol in enumerate(sequence, start=1):
        growing.update(symbol)
        told = ContextTreeWeighting(max(size or 1, len(set(sequence[:n]))), order)
        guesses_of(told, sequence[:n])
        assert growing.scores() == pytest.approx(told.scores())


def test_each_entry_has_its_own_title_and_colour():
    assert len(set(COLOURS.values())) == len(CATALOGUE)


@pytest.mark.parametrize("size", [0, 2.5, "2"])
def test_a_bad_alphabet_size(size):
    with pytest.raises(InputError, match="alphabet_size must be"):
        rivals.make("ctw", alphabet_size=size)


def test_the_suffix_tree_keeps_a_context_only_if_it_is_frequent_and_telling():
    def after(text, **options):
        tree = SuffixTree(2, **options)
        guesses_of(tree, text)
        return tree.distribution()

    text = "aab" * 10 + "aa"  # "aa" → b always; "a" → 11 a, 10 b; in all 22 a, 10 b
    assert after(text) == pytest.approx({"a": 0.001, "b": 0.999})
    assert after(text, least_frequency=0.5, smoothing=0)["b"] == pytest.approx(10 / 21)
    assert after(text, ratio=3, smoothing=0)["b"] == pytest.approx(10 / 32)
    assert min(after(range(1200)).values()) > 0


@given(SEQUENCES)
def test_fixed_share_and_discounted_hedge_are_one_at_gamma_1(sequence):
    shared, discounted = (
        rivals.predictions(name, sequence, gamma=1) for name in ("fixed-share", "discounted-hedge")
    )
    assert shared == discounted


@pytest.mark.parametrize("name", CATALOGUE)
def test_progress_rises_to_the_end(name):
    reports = []
    rivals.predictions(name, "abc" * 200, progress=lambda *report: reports.append(report))
    assert reports == sorted(reports)
    assert reports[-1] == (600, 600)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["lz77"], "no predictor called 'lz77'. Try lz78"),
        ([["lz78"]], "no predictor called"),
        (["lz78", -1], "order must be"),
        (["ewppm", 4, 0], "gamma"),
        (["adahedge", 4, 0.9, 2], "beta"),
        (["fixed-share"], "Fixed Share needs beta, or the sequence's length"),
        (["discounted-hedge", 4, 0.9, None, 0], "length must be"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        rivals.make(*arguments)
