"""The trie, the product, the tape and the sentence, as a reader would see them."""

import random
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from bs4 import BeautifulSoup

import dhviz
from dhviz import views
from dhviz.limits import TRIE_MAX_DRAWN
from dhviz.views.player.narration import sentence
from dhviz.views.player.tape import tape
from dhviz.views.product.cells import symbol_groups
from dhviz.views.product.ppm_cells import ProductCells
from dhviz.views.trie.svg import step_trie
from dhviz.views.trie.visible_nodes import visible_nodes

PAPER = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9)
AWKWARD = ["<1>", "&amp;", "\\", '"', "$", "\\N", "👩‍🔬"]


def soup(html):
    return BeautifulSoup(str(html), "html.parser")


def drawn_nodes(step):
    return soup(step_trie(step, visible_nodes(step))).select(".node")


def long_run(order=4):
    draw = random.Random(0)
    return dhviz.run([int(draw.expovariate(0.2)) for _ in range(3000)], order=order)


def test_the_context_of_fig_1_is_shaded_and_its_last_counts_stand_out():
    marks = visible_nodes(PAPER.at(13))
    assert [mark.path for mark in marks if mark.is_context] == ["", "c", "b c"]
    assert {mark.path: mark.change for mark in marks if mark.change} == dict.fromkeys(
        ["c", "b c", "c b c"], "raised"
    )
    assert [mark.path for mark in visible_nodes(PAPER.at(8)) if mark.change == "new"] == ["b c d"]


def test_the_picture_has_the_counts_of_the_step_and_no_node_moves():
    places = {node["data-id"].split()[0]: node["transform"] for node in drawn_nodes(PAPER.at(13))}
    for n in range(14):
        step = PAPER.at(n)
        nodes = drawn_nodes(step)
        labels = sorted(node.find("text").text for node in nodes[1:])
        assert labels == sorted(f"{string[-1]}/{count}" for string, count in step.counts.items())
        assert all(places[node["data-id"].split()[0]] == node["transform"] for node in nodes)


@pytest.mark.parametrize("order", [0, 1, 4, 10])
def test_a_neighbourhood_is_small_true_and_holds_every_context(order):
    run = long_run(order)
    for n in (0, 1, 3, 700, 3000):
        step = run.at(n)
        marks = visible_nodes(step, whole=False)
        assert len(marks) < 140
        assert sum(mark.is_context for mark in marks) == min(order, n) + 1
        counts = {" ".join(map(str, string)): count for string, count in step.counts.items()}
        assert all(counts[mark.path] == mark.count for mark in marks if mark.path)
        # With its fold, the root's row still adds up to the symbols seen.
        assert sum(mark.count for mark in marks if mark.parent == marks[0].id) == n


def test_a_large_trie_can_be_shown_whole_only_while_it_is_small():
    run = long_run()
    early = run.at(40)
    assert sum(mark.is_born for mark in visible_nodes(early, whole=True)) == early.nodes + 1
    assert len(visible_nodes(early, whole=True)) <= TRIE_MAX_DRAWN + 1
    assert any(mark.is_fold for mark in visible_nodes(run.at(3000), whole=True))


def test_the_product_is_the_papers():
    tables = [
        [[cell.text for cell in row.select(".cell")] for row in table.select("tr")[1:]]
        for table in soup(views.product_table(PAPER)).select(".matrix")
    ]
    frequencies, escapes, weights, prediction, experts = tables
    assert frequencies[1] == ["1/4", "2/6", "4/13"]
    assert escapes == [["1", "0", "0"], ["1/4", "1", "0"], ["1/24", "1/6", "1"]]
    assert weights == [["0.328"], ["0.328"], ["0.344"]]
    assert prediction[1] == ["0.346"]
    assert [row[0] for row in experts] == ["1/312", "108/312", "97/312", "106/312"]


def test_every_written_sum_is_true():
    for n in range(1, 14):
        for row in symbol_groups(PAPER.at(n), 3):
            for cell in ProductCells(PAPER.at(n)).probabilities(row):
                terms, total = re.search(r" ([\d/ ×+]+) = ([\d/]+)", cell.working).groups()
                pairs = (term.split(" × ") for term in terms.split(" + "))
                assert sum(Fraction(a) * Fraction(b) for a, b in pairs) == Fraction(total)


def test_a_large_alphabet_keeps_its_winner_and_its_columns_still_sum_to_one():
    step = long_run().at(2500)
    rows = symbol_groups(step, 6)
    assert rows[0].label == str(step.prediction)
    assert rows[-1].label == f"{len(step.alphabet) - 5} others"
    for column in zip(*map(ProductCells(step).probabilities, rows), strict=True):
        assert sum(cell.value for cell in column) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize(
    ("n", "phase", "words"),
    [
        (0, "", "Nothing has been seen yet"),
        (1, "", "Symbol 1 was a, with nothing to guess from: a miss"),
        (2, "", "a tie with b, won by the symbol seen first"),
        (13, "", "a hit, with 3 of 3 experts right; the next guess is b, with probability 0.346."),
        (6, "observe", "Symbol 7 was c, as guessed: a hit."),
        (6, "lose", "lose 1, 0, 0, so the weighted loss of this step is 0.333"),
        (8, "count", "3 strings that end in d, which makes 1 new node and 15 in all"),
    ],
)
def test_the_sentence(n, phase, words):
    assert words in soup(sentence(PAPER.at(n), phase)).text


def test_the_tape_marks_hits_and_the_context_and_hides_the_next_symbol():
    slots = soup(tape(PAPER.at(12)))
    assert len(slots.select(".hit")) == 2
    assert len(slots.select(".miss")) == 10
    assert [slot.b.text for slot in slots.select(".context")] == ["c", "b"]
    assert slots.select_one(".next b").text == "?"
    assert soup(tape(PAPER.at(12), "observe")).select_one(".next b").text == "c"


def test_awkward_symbols_show_as_themselves(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")  # and with no `dot` to be found
    step = dhviz.run(AWKWARD, order=0).at(len(AWKWARD))
    labels = [f"{symbol}/1" for symbol in AWKWARD]
    graph = views.trie_graph(step)
    for svg in (graph.pipe(), (tmp_path / graph.render(tmp_path / "trie")).read_bytes()):
        texts = {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}
        assert texts >= set(labels)
    assert [
        node.find("text").text.replace("\u200e", "") for node in drawn_nodes(step)[1:]
    ] == labels
    page = soup(step._repr_html_())
    assert [slot.b.text for slot in page.select(".past .slot")] == AWKWARD
    assert [head.text for head in page.select(".matrix .name")][: len(AWKWARD)] == AWKWARD


def test_runs_steps_and_figures_display_alone():
    assert "0.2308" in soup(PAPER._repr_html_()).text
    assert "108/312" in soup(PAPER.at(13)._repr_html_()).text
    assert "<svg" in views.trie_graph(PAPER)._repr_mimebundle_()["image/svg+xml"]
    for figure in (views.weights_figure, views.regret_figure, views.accuracy_figure):
        assert figure(PAPER).data
        with pytest.raises(dhviz.InputError, match=r"dhviz\.run"):
            figure("abc")


@pytest.mark.parametrize("order", [2, 4, 10])
def test_a_column_keeps_to_one_form_of_number(order):
    run = long_run(order)
    for n in (5, 60, 3000):
        for table in soup(run.at(n)._repr_html_()).select("table"):
            rows = [[cell.text for cell in row.select("td")] for row in table.select("tr")[1:]]
            for column in zip(*rows, strict=True):
                forms = (r"\d+(/\d+)?", r"<?[\d,]+\.\d{3}", r"<?[\d,]+\.\d{2}")
                assert any(all(re.fullmatch(form, x) for x in column) for form in forms), column
