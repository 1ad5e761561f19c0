"""Other pools and the best path, in figures, notebooks and the page."""

import threading

import pytest

import dhviz
from dhviz import views
from dhviz.app.share.link import query_of, state_of
from dhviz.data.sample import Sample
from dhviz.engine.best_path import best_path
from dhviz.limits import PAGE_MAX_POOL_CELLS, PAGE_MAX_POOL_SYMBOLS
from dhviz.rivals.gather_advice import TITLES
from dhviz.settings import POOL_MENU, Settings
from dhviz.state import State
from dhviz.views.style import expert_colour
from pages import Page, page_at, soup

TEXT = "abccdbcdcbcbc"


def text_of(page):
    return soup("".join(page.regions().values())).get_text()


class Echo:
    name = "<b>echo</b>"
    updates = 0

    def update(self, symbol):
        self.last = symbol
        Echo.updates += 1

    def predict(self):
        return self.last


def page_of(dashboard):
    return Page(dashboard._screen.state)


def colours(pool):
    figure = views.weights_figure(dhviz.run(TEXT, 2, experts=pool))
    return {band.name: band.fillcolor for band in figure.data}


def test_an_expert_keeps_its_colour_in_any_pool():
    shuffled = colours(["pst", Echo, "ctw", "ppm"])
    assert colours(["ppm"]).items() < colours(["ppm", "ctw", "pst"]).items() < shuffled.items()
    names = [*(f"order {k}" for k in range(11)), *TITLES.values(), "mine", "yours"]
    assert len({expert_colour(k, names) for k in range(len(names))}) == len(names)


def test_every_view_of_a_pool_names_its_experts_as_text():
    run = dhviz.run(TEXT, 2, experts=["ctw", Echo])
    for html in (run._repr_html_(), run.at(5)._repr_html_(), views.product_table(run)):
        assert "&lt;b&gt;echo" in html
        assert Echo.name not in html
    assert "CTW is told the alphabet’s size" in run._repr_html_()
    for figure in (views.weights_figure(run), views.regret_figure(run, switches=2)):
        assert "echo" in str(figure.to_dict())
        assert Echo.name not in str(figure.to_dict())
    assert views.accuracy_figure(run).data[0].z[3][0] == run.remix(0.95, 0.1).accuracy


@pytest.mark.parametrize("normalise", [False, True])
def test_the_figure_draws_the_path_and_the_regret_to_it(normalise):
    run = dhviz.run("aab" * 10 + "c" * 20 + "aab" * 10, order=2)
    figure, path = views.regret_figure(run, switches=2, normalise=normalise), run.best_path(2)
    traces = {trace.name: trace for trace in figure.data}
    regret = (run.weights * run.losses).sum() - path.loss[-1]
    assert traces["regret to best path"].y[-1] == pytest.approx(regret / 80**normalise, abs=1e-4)
    strip = traces["best path"]
    drawn = [c for c, steps in zip(strip.marker.color, strip.x, strict=True) for _ in range(steps)]
    assert drawn == [expert_colour(k) for k in path.experts]
    assert "best path" not in [trace.name for trace in views.regret_figure(run).data]


def test_the_page_adds_the_path_when_asked_and_says_that_no_bound_covers_it():
    page = page_at("view=regret&details=1")
    assert "best path" not in page.regions()["regret"]
    page.act("set.switches", "2")
    assert "best path" in page.finished("path")["regret"]
    assert "bounds do not cover a path" in page.regions()["regret-notes"]
    assert state_of(query_of(page.state))[0].settings.switches == 2
    page.act("set.switches", "101")
    assert "from 0 to 100" in page.message
    page.act("set.switches", "off")
    assert "best path" not in page.regions()["regret"]


def test_a_long_search_for_the_path_leaves_the_chart_live_and_can_be_cancelled(monkeypatch):
    go_on = threading.Event()

    def held_back(losses, most, progress):
        go_on.wait()
        return best_path(losses, most, progress)

    monkeypatch.setattr("dhviz.views.regret.view.best_path", held_back)
    page = page_at("view=regret&switches=2")
    assert "Finding the best path" in text_of(page)
    page.act("move", -1)
    page.act("cancel", "path")
    go_on.set()
    page.canvas.jobs["path"].wait()
    assert "Cancelled." in text_of(page)
    assert "best path" not in page.regions()["regret"]
    page.act("start", "path")
    assert "best path" in page.finished("path")["regret"]


def test_the_bits_are_those_of_the_symbols_seen():
    page = page_at("preset=cycle&step=7&view=ppm")
    assert page.regions()["bits"] == f"{sum(page.state.run.bits[:7]) / 7:.3f}"


@pytest.mark.parametrize("pool", [*list(POOL_MENU)[1:], "repeat-last"])
@pytest.mark.parametrize("source", ["sequence=aab&order=3", "sequence=a&order=0"])
def test_the_page_draws_a_pool_in_every_phase(pool, source):
    page = page_at(f"{source}&step=0&phase=predict&switches=1")
    page.act("set.experts", pool)
    for _ in range(16):
        for view in ("trie", "ppm", "weights", "regret", "overview"):
            page.change(view=view)
            regions = page.regions()
            assert not page.message
        page.act("move", 1)
    assert "is not drawn" in regions["main"]
    assert "each expert" in soup(regions["ppm-experts"]).text and "ppm-escapes" not in regions
    assert state_of(query_of(page.state))[0].run.expert_names == page.state.run.expert_names


def test_a_pool_takes_the_start_of_a_long_sequence_and_gives_the_rest_back():
    state = State.of(Settings(order=1, step=5500), Sample("ab" * 3000))
    pooled = state.changed({"experts": "repeat-last"})
    assert pooled.run.length == pooled.step.n == PAGE_MAX_POOL_SYMBOLS
    assert "first 5,000 symbols" in pooled.sample.note
    assert pooled.changed({"gamma": 0.5}).run.advice is pooled.run.advice
    back = pooled.changed({"gamma": 0.5}).changed({"experts": "ppm"})
    assert (back.run.length, back.sample.note) == (6000, "")
    wide = State.of(Settings(experts="repeat-last"), Sample(range(3000)))
    assert wide.run.length == int(PAGE_MAX_POOL_CELLS**0.5)


def test_the_dashboard_keeps_a_students_pool():
    run = dhviz.run(TEXT, 2, 0.9, experts=[Echo, "ppm"])
    asked = Echo.updates
    page = page_of(dhviz.dashboard(run, view="weights"))
    assert (page.state.run.predictions, Echo.updates) == (run.predictions, asked)
    assert "your pool" in page.regions()["main"]
    for action, value in [("set.experts", "ppm"), ("set.order", 1), ("set.sequence", "xyx")]:
        page.act(action, value)
    page.act("set.experts", "own")
    assert page.state.run.expert_names == [Echo.name, "order 0", "order 1"]
    assert page.regions()["weights-own"].count("<path") == 3

    elsewhere = state_of(query_of(page.state))[0]
    assert elsewhere.run.is_ppm
    assert "cannot travel" in elsewhere.sample.note


def test_the_dashboard_takes_the_experts_that_run_takes():
    for pool in (["pst", "ppm"], ["ppm", Echo]):
        shown = page_of(dhviz.dashboard(TEXT, experts=pool)).state.run
        assert shown.expert_names == dhviz.run(TEXT, experts=pool).expert_names
