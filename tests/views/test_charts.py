"""The charts are valid, keep to the page's geometry, and draw the run's own numbers."""

import json
import re
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import plotly.graph_objects as go
import pytest

import dhviz
from dhviz.data.generators import MarkovChain
from dhviz.data.presets import PRESETS
from dhviz.data.sample import Regime
from dhviz.views.chart.figure import extremes
from dhviz.views.chart.svg import figure_svg
from dhviz.views.regret.chart import regret_chart
from dhviz.views.regret.notes import regret_notes
from dhviz.views.weights.accuracy_map import accuracy_grid, accuracy_map_chart
from dhviz.views.weights.chart import GAMMAS, compared_runs, weights_chart


def example(**changes):
    return dhviz.run("abccdbcdcbcbc", **{"order": 2, "gamma": 0.9, **changes})


def chain_run(length, order=4, gamma=0.95, beta=None):
    return dhviz.run(MarkovChain.random("abc").sample(length), order, gamma, beta)


def lines(figure):
    return {trace["name"]: trace for trace in figure["data"]}


def words(figure):
    return " | ".join(each["text"] for each in figure["layout"]["annotations"])


@pytest.mark.parametrize("compact", [False, True])
@pytest.mark.parametrize(
    "setting",
    [
        (1, 0),
        (1, 3),
        (2, 1, 1e-9, 1e-9),
        (13, 0, 1, 0.5),
        (200, 2, 1, 1),
        (401, 10, 1, 0.99999),
        (100_000, 1),
    ],
)
def test_time_charts_are_valid_and_keep_the_cursors_geometry(setting, compact):
    run = chain_run(*setting)
    look = {"regimes": [Regime(0, "x"), Regime(1, "y")]}
    for figure in (
        weights_chart(run, **look),
        regret_chart(run, compact=compact, is_live=compact, **look),
        regret_chart(run, normalise=True, compact=compact, is_live=compact, **look),
    ):
        go.Figure(json.loads(json.dumps(figure, allow_nan=False)))
        svg = figure_svg(figure, 800, 400)
        assert "nan" not in svg.replace("dominant", "") and ElementTree.fromstring(svg) is not None
        layout = figure["layout"]
        assert layout["xaxis"]["range"] == [0, run.length]
        assert layout["margin"]["autoexpand"] is False
        for trace in figure["data"]:
            passes = 2 if trace.get("fill") == "toself" else 1  # an outline runs there and back
            assert len(trace["x"]) == len(trace["y"]) <= 1002 * passes
            assert max(trace["x"]) == run.length
    assert "nan" not in " ".join(regret_notes(run)).split()


def test_thinning_keeps_spikes_and_ends():
    values = np.zeros(100_003)
    values[[777, 100_001]] = 5, -5
    assert {0, 777, 100_001, 100_002} <= set(extremes(values, 1000).tolist())


def test_compared_runs_tune_each_beta_or_share_one():
    run = example(beta=0.3)
    assert [(each.gamma, each.is_tuned) for each in compared_runs(run, False)] == [
        (gamma, True) for gamma in GAMMAS
    ]
    assert {each.beta for each in compared_runs(run, True)} == {0.3}


def test_weights_are_drawn_at_their_step():
    figure = weights_chart(example())
    assert figure["data"][0]["x"] == list(range(14))
    assert [trace["y"][13] for trace in figure["data"][-3:]] == [0.3442, 0.3279, 0.3279]
    assert all(part in words(figure) for part in ("slider: γ = 0.9", "β = 0.648", "23.1%"))


def test_merged_weights_are_means_and_say_so():
    run = chain_run(1000)
    figure = weights_chart(run)
    del figure["data"][:-5]  # all but the run's own strip
    assert "means of 5 steps" in words(figure)
    assert figure["data"][0]["x"][1] == 3
    assert figure["data"][0]["y"][1] == pytest.approx(run.weights_at[0, 1:6].mean(), abs=1e-4)
    assert np.sum([trace["y"] for trace in figure["data"]], axis=0) == pytest.approx(1, abs=1e-3)


def test_the_svg_puts_each_value_where_its_axes_say():
    run = example()
    figure = regret_chart(run, lines=["loss"])
    svg = ElementTree.fromstring(figure_svg(figure, 1228, 1030))  # a plot of 1,000 × 1,000
    [path] = svg.findall(".//{*}path")
    points = np.array(re.findall(r"-?\d+", path.get("d")), float).reshape(-1, 2).cumsum(0) / 1000
    low, high = figure["layout"]["yaxis"]["range"]
    assert points[:, 0] == pytest.approx(np.arange(14) / 13, abs=1e-3)
    assert high - points[:, 1] * (high - low) == pytest.approx(run.loss_at, abs=0.01)
    for tick in (text for text in svg.findall(".//{*}text") if text.get("dx") == "-5"):
        place = float(tick.get("y").removesuffix("%")) / 100
        assert high - place * (high - low) == pytest.approx(float(tick.text), abs=0.01)


def test_names_stay_text():
    run, name = example(), "<i>$%{x}&amp;"
    run.expert_names = [name] * 3
    for figure in (
        weights_chart(run, regimes=[Regime(0, name)]),
        regret_chart(run, regimes=[Regime(0, name)]),
    ):
        text = json.dumps(figure)
        assert "&#60;i&#62;&#36;&#37;{x}&#38;amp;" in text
        assert "<i>$" not in text


@pytest.mark.parametrize("normalise", [False, True])
def test_the_papers_example_ends_on_its_figures(normalise):
    drawn = lines(regret_chart(example(), normalise=normalise))
    ceiling = (1 - 0.9**13) / 0.1
    for name, value in {
        "mixture's loss L": 5.123050,
        "best expert's loss L*": 4.992034,
        "loss bound": 9.274899,
        "ceiling L̃: all missed": ceiling,
        "regret L − L*": 5.123050 - 4.992034,
    }.items():
        assert drawn[name]["y"][-1] == pytest.approx(
            value / (ceiling if normalise else 1), abs=1e-5
        )


def test_the_regret_bound_is_level_and_divides_by_the_running_length():
    run = example(gamma=1)
    raw = lines(regret_chart(run))["regret bound"]
    assert raw["y"] == pytest.approx([run.regret_bound] * 14, abs=1e-5)
    divided = lines(regret_chart(run, normalise=True))["regret bound"]
    assert divided["y"] == pytest.approx([run.regret_bound / n for n in divided["x"]], abs=1e-5)


@pytest.mark.parametrize(
    ("changes", "absent", "reason"),
    [
        ({"beta": 1}, "loss bound", "no loss bound at β = 1"),
        ({"beta": 0.5}, "regret bound", "β not tuned"),
        ({"order": 0}, "regret bound", "one expert"),
    ],
)
def test_a_bound_that_does_not_apply_is_explained_not_drawn(changes, absent, reason):
    figure = regret_chart(example(**changes))
    assert absent not in lines(figure)
    assert reason in words(figure)


def test_negative_regret_is_shown_and_told():
    run = dhviz.run(PRESETS["regimes"].sample(1).symbols, gamma=0.99, beta=0.3)
    assert run.regret.min() < -0.1 * run.regret.max()  # more than an axis's padding would show
    assert regret_chart(run)["layout"]["yaxis2"]["range"][0] < run.regret.min()
    assert "negative" in regret_notes(run)[1]


@pytest.mark.parametrize("beta", [None, 0.1, 0.9999])
def test_the_ceiling_stays_in_view_however_low_or_high_the_bound(beta):
    run = dhviz.run("ab" * 500, gamma=1, beta=beta)
    assert 1000 < regret_chart(run)["layout"]["yaxis"]["range"][1] < 3000
    assert 1 < regret_chart(run, normalise=True)["layout"]["yaxis"]["range"][1] < 3


def test_end_labels_keep_apart_when_the_lines_meet():
    labels = regret_chart(chain_run(1, order=0))["layout"]["annotations"]
    heights = sorted(each["y"] for each in labels if each["x"] == 1)
    assert len(heights) == 8
    assert all((above - below) * 260 >= 13 for below, above in pairwise(heights))


def test_the_strip_marks_the_steps_where_the_ordering_held():
    run = example()
    assert lines(regret_chart(run))["ordering held"]["y"][1:] == run.ordering_held.tolist()


def test_the_notes_tell_what_the_bound_promises():
    assert "9.27 says nothing" in regret_notes(example())[0]
    preset = PRESETS["adversary"]
    notes = regret_notes(dhviz.run(preset.sample().symbols, **preset.settings))
    assert "159.72 is a real promise" in notes[0]
    assert "missed 200 of 200" in notes[2]
    assert "pass the loss bound" in notes[2]


def test_every_point_of_the_map_carries_the_setting_it_shows():
    run, calls = dhviz.run(PRESETS["adversary"].sample().symbols, 2, 0.97, 0.6), []
    grid = accuracy_grid(run, lambda done, total: calls.append((done, total)))
    assert calls[-1] == (81, 81)
    figure = accuracy_map_chart(grid, run)
    go.Figure(json.loads(json.dumps(figure, allow_nan=False)))
    cells, tuned, current = figure["data"]
    assert cells["z"] == [[run.remix(**at).accuracy for at in row] for row in cells["customdata"]]
    assert all(run.remix(**at).is_tuned for at in tuned["customdata"])
    assert current["x"] + current["y"] == pytest.approx([2.5, 3 + 2 / 3 - 0.36])  # under a number


def test_a_flat_map_looks_flat_and_says_so():
    figure = accuracy_map_chart(accuracy_grid(example()), example())
    assert figure["data"][0]["zmax"] - figure["data"][0]["zmin"] == pytest.approx(0.02)
    assert "23.1% at every setting" in words(figure)


def test_the_regret_figures_traces_keep_their_places_and_new_ones_come_last():
    released = [
        *("ordering held", "ceiling L̃: all missed", "loss bound", "best expert's loss L*"),
        *("mixture's loss L", "mistakes (not covered)", "regret bound", "regret L − L*"),
    ]
    figure = dhviz.views.regret_figure(dhviz.run("abccdbcdcbcbc", 2, 0.9))
    assert [trace.name for trace in figure.data][: len(released)] == released
    assert "by its `name`" in dhviz.views.regret_figure.__doc__
