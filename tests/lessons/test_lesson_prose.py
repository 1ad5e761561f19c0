"""What the lessons and the teacher's guide say is what the engine does."""

import re
from importlib.resources import files
from itertools import pairwise
from types import SimpleNamespace
from urllib.parse import urlsplit

import numpy as np
import pytest

import dhviz
from dhviz.app.page import Page
from dhviz.app.share.link import state_of
from dhviz.data import preset
from dhviz.teaching.lessons.catalogue import LESSONS, WIDGET_NOTEBOOKS
from servers import CHECKOUT

GUIDE = (CHECKOUT / "docs" / "teaching.md").read_text("utf-8")
LINKS = re.findall(r"\[([^\]]+)\]\((http://127\.0\.0\.1:8866/[^)]*)\)", GUIDE)
REAL = ["weather", "genome", "melodies", "text"]


def text_of(lesson):
    return files("dhviz.teaching.lessons").joinpath("text", f"{lesson}.md").read_text("utf-8")


def says(lesson, *phrases):
    text = " ".join(text_of(lesson).split())
    assert not [phrase for phrase in phrases if phrase not in text]


def run_behind(words):
    return state_of(urlsplit(dict(LINKS)[words]).query)[0].run


def test_lesson_1():
    assert dhviz.run("abcabcabcabc", order=2).hits.tolist()[:3] == [False] * 3
    assert dhviz.run("abcabcabcabc", order=2).hits[5:].all()
    step = dhviz.run("abracadabra", order=2).at(11)
    count = {"".join(string): n for string, n in step.counts.items()}
    assert step.expert_predictions == ["a", "b", "c"]
    says(
        "1-trie",
        f"{count['a']} of the {step.n}",
        f"N(`a`) = {count['a']} and N(`ab`) = {count['ab']}",
        f"N(`abr`) = {step.run.at(10).counts['a', 'b', 'r']}",
    )
    assert dhviz.run("mississippi", order=2).at(11).escapes[1][0] == 1


def test_lesson_2():
    step = dhviz.run("abccdbcdcbcbc", order=2).at(13)
    over_312 = {x: p * 312 for x, p in step.expert_distributions[2].items()}
    own, shorter, empty = step.frequencies[1]
    _, once, twice = (row[0] for row in step.escapes)
    order_1 = f"{step.expert_distributions[1]['b'] * 78}/78"
    says(
        "2-ppm",
        f"`bc` has occurred {step.counts['b', 'c']} times",
        f"| `c` | {shorter * 6}/6 | {twice / once} × {empty} | {order_1} |",
        f"| `bc` | {own} | {once} × {order_1} | {over_312['b']}/312 |",
        "{d}/312 for `d`, {c}/312 for `c` and {a}/312 for `a`".format(**over_312),
        f"{own} × **1** + {shorter * 6}/6 × **{once}** + {empty} × **{twice}**",
    )


def test_lesson_3():
    assert dhviz.run(preset("cycle").symbols, gamma=1, beta=0.5).weights[-1, 3:].sum() > 0.99
    shares = dhviz.hedge([[1, 1, 1], [1, 0, 1], [1, 0, 0]], 1, 0.5).weights_at[:, -1]
    says("3-hedge", *(f"| order {k} | {7 * p:.0f}/7 |" for k, p in enumerate(shares)))


def test_lesson_4():
    symbols = preset("regimes").symbols
    best = dhviz.run(symbols).losses.reshape(4, 500, 5).sum(axis=1).argmin(axis=1)
    assert best[0] == best[2] == 0 and best[1] in (3, 4) and best[3] in (1, 2, 3)
    for beta in (None, 0.8):
        never, *some, fastest = (
            dhviz.run(symbols, gamma=gamma, beta=beta).accuracy
            for gamma in (1, 0.99, 0.95, 0.9, 0.5)
        )
        says("4-forgetting", f"gains about {100 * (max(some) - never):.0f} percentage points")
        assert fastest < min(some)


@pytest.mark.parametrize("name", REAL)
def test_forgetting_hardly_moves_accuracy_on_the_real_sequences(name):
    run = dhviz.run(preset(name).symbols)
    assert np.ptp([run.remix(gamma).accuracy for gamma in (0.9, 0.95, 0.98, 0.99, 1)]) < 0.01


def test_lesson_5():
    paper = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9)
    regimes = dhviz.run(preset("regimes").symbols, gamma=0.99)
    says(
        "5-regret",
        f"the loss bound is {paper.bound[-1]:.2f}",
        f"would cost only {paper.discounted_length[-1]:.2f}",
        f"dips to −{-regimes.regret.min():.2f}",
    )
    assert regimes.remix(gamma=1).regret.min() > -1e-9


@pytest.mark.parametrize("gamma", [0.1, 0.5, 0.9, 1])
@pytest.mark.parametrize("name", ["paper", "cycle", "adversary", "genome"])
def test_the_proofs_checks_hold_on_other_runs_too(name, gamma, capsys):
    run = dhviz.run(preset(name).symbols, gamma=gamma)
    names = {"np": np, "board": SimpleNamespace(run=run)}
    for cell in re.findall(r"```python shown\n(.*?)```", text_of("5-regret"), re.DOTALL):
        exec(cell, names)
    always = f"True in {run.length:,} of {run.length:,} rounds."
    assert capsys.readouterr().out.splitlines() == [always] * 5
    names["at_most"](run.bound, run.loss)  # and a false claim fails
    assert capsys.readouterr().out.startswith("True in 0 of")


def test_lesson_6():
    weather = preset("weather").symbols
    scores = dhviz.compare({name: preset(name).symbols for name in REAL}, progress=False).algorithms
    always_dry = weather.count("dry") / len(weather)
    says(
        "6-real-data",
        f"we guess {scores['discounted-hedge'].accuracies[0]:.1%}",
        f'`dry`" scores {always_dry:.1%}',
        f'today" scores {scores["repeat-last"].accuracies[0]:.1%}',
    )
    assert scores["active-lezi"].accuracies[0] < always_dry
    best = np.max([score.accuracies for score in scores.values()], axis=0)
    behind = {name: best - score.accuracies for name, score in scores.items()}
    assert (behind["discounted-hedge"] == 0).sum() <= 1
    assert all(behind[name].max() < 0.02 for name in ("discounted-hedge", "ewppm", "adaptive-mpp"))
    assert all(behind[name].max() > 0.05 for name in ("dependency-graph", "active-lezi"))
    assert dhviz.run(weather).losses.sum(axis=0).argmin() == 1


@pytest.mark.parametrize("link", sorted({link for _, link in LINKS}))
def test_a_link_in_the_guide_opens(link):
    address = urlsplit(link)
    if address.path != "/":
        pages = ["lessons/", *(f"lessons/{name}" for name in LESSONS), *WIDGET_NOTEBOOKS]
        assert address.path.removeprefix("/") in pages
        return
    state, problems = state_of(address.query)
    assert not problems
    page = Page(state)
    try:
        regions = page.regions()
    finally:
        page.release()
    assert regions["main"] and not regions["message"]


def test_the_guides_figures():
    paper, regimes = run_behind("An empty trie"), run_behind("Changing regimes")
    enemy, dip = run_behind("The adversary"), run_behind("A dip to −0.87")
    rivals = dhviz.compare(run_behind("The rivals on real weather").sequence, progress=False)
    winner = rivals.algorithms[rivals.ranking[0]]
    for phrase in [
        f"the {paper.nodes} nodes",
        f"{paper.bound[-1]:.2f} against {paper.discounted_length[-1]:.2f}",
        f"{regimes.remix(1).accuracy:.1%} there, and {regimes.remix(0.95).accuracy:.1%} at",
        f"All {(~enemy.hits).sum()} guesses miss, and the bound of {enemy.bound[-1]:.2f}",
        f"β stays {enemy.beta:.4f}",
        f"dip to −{-dip.regret.min():.2f}",
        f"the {winner.title}, with {winner.nodes} nodes",
    ]:
        assert phrase in GUIDE
    held, retuned = run_behind("if β stays 0.9051"), run_behind("if β is retuned")
    assert (held.mistakes <= held.bound).all() and (retuned.mistakes > retuned.bound).any()


def test_the_plans_fill_their_time():
    for minutes, plan in re.findall(r"## A (\d+)-minute(.*?)\n(?=## )", GUIDE, re.DOTALL):
        slots = re.findall(r"^\| (\d+)–(\d+) ", plan, re.MULTILINE)
        assert (slots[0][0], slots[-1][1]) == ("0", minutes)
        assert all(one[1] == following[0] for one, following in pairwise(slots))
    assert re.findall(r"## A (\d+)-minute", GUIDE) == ["50", "90"]
