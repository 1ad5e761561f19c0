"""The page's logic, with no browser."""

import gc
import re
import threading
import weakref
from base64 import b64encode
from pathlib import Path

import pytest

import dhviz
from dhviz.app.share.link import query_of, state_of
from dhviz.data.presets import PRESETS
from dhviz.limits import PAGE_MAX_SYMBOLS
from dhviz.settings import VIEWS
from dhviz.ui.screen import Screen
from dhviz.ui.session import ASKING
from dhviz.views.glossary import as_markdown
from dhviz.views.weights.accuracy_map import accuracy_grid
from pages import page_at, soup
from servers import wait_until


def test_it_opens_on_fig_1():
    state = page_at().state
    assert (state.run.order, state.run.gamma, state.step.n, state.step.nodes) == (2, 0.9, 13, 21)


@pytest.mark.parametrize("preset", PRESETS)
def test_every_view_of_every_preset_is_drawn(preset):
    page = page_at(f"preset={preset}")
    for view in VIEWS:
        for step in (0, 1, "last"):
            page.change(view=view, step=step)
            assert page.regions()["main"]
            assert not page.message


@pytest.mark.parametrize("query", ["sequence=a&order=0", "sequence=ab&order=10&beta=1&gamma=1"])
def test_the_smallest_runs_are_drawn_in_every_phase(query):
    page = page_at(query + "&step=0&phase=predict")
    for _ in range(12):
        for view in VIEWS:
            page.change(view=view)
            assert page.regions()["game-score" if view == "game" else "sentence"]
        page.act("move", 1)
    assert page.state.is_at_end


@pytest.mark.parametrize(("name", "value"), [("order", "5"), ("gamma", "0,99"), ("beta", 0.3)])
def test_a_slider_keeps_the_sequence_and_the_step(name, value):
    page = page_at("preset=regimes&seed=3&step=700")
    before = page.state
    page.act(f"set.{name}", value)
    assert getattr(page.state.run, name) == float(str(value).replace(",", "."))
    assert (page.state.step.n, page.state.sample) == (700, before.sample)
    assert (page.state.run.advice is before.run.advice) == (name != "order")


def test_a_step_redraws_no_chart(monkeypatch):
    page = page_at("preset=regimes&step=700")
    before = page.regions()
    monkeypatch.setattr("dhviz.views.chart.view.plot_svg", None)
    page.act("move", 1)
    after = page.regions()
    assert all(after[name] == before[name] for name in ("weights-1", "weights-own", "regret"))
    assert after["trie"] != before["trie"]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("more", ["", "&phase=reweigh"])
@pytest.mark.parametrize("card", ["dismiss", "quiz", "share"])
def test_a_step_sent_ahead_is_the_step_itself_and_changes_nothing(view, more, card):
    page = page_at(f"step=7&view={view}{more}")
    page.act(card)
    page.regions()
    for job in page.canvas.jobs.values():
        job.wait()
    assert not page.message
    for by in (1, -1):
        before = page.regions()
        with page.session.previewing(page.state.moved(by)):
            ahead = page.draw_regions()
        assert page.regions() == before
        page.act("move", by)
        assert ahead == page.regions() != before


@pytest.mark.parametrize(
    ("action", "value", "cause"),
    [
        ("set.gamma", "0", "γ.*above 0"),
        ("set.gamma", "nan", "γ.*above 0"),
        ("set.beta", "1.5", "β.*at most 1"),
        ("set.order", "-1", "order.*0 to 10"),
        ("set.order", "11", "order.*0 to 10"),
        ("type", "", "empty"),
        ("goto", 14, "step.*0 to 13"),
        ("set.colour", "red", "no setting"),
        ("close", None, "no action"),
    ],
)
def test_bad_input_names_its_cause_and_the_state_stays(action, value, cause):
    page = page_at("step=5")
    before = page.state
    page.act(action, value)
    assert page.state is before
    assert re.search(cause, page.message)
    page.act("move", 1)
    assert not page.message


def test_a_fault_in_drawing_is_shown_and_undone(monkeypatch):
    page = page_at("step=5")
    page.regions()
    monkeypatch.setattr("dhviz.views.player.view.tape_of", lambda step, _: 1 / (step.n - 6))
    page.act("move", 1)
    assert "ZeroDivisionError" in page.regions()["message"]
    assert page.state.step.n == 5


def test_slow_mode_walks_the_five_parts_both_ways():
    page = page_at("step=3&phase=predict")
    walked = []
    for by in [1] * 5 + [-1] * 2:
        page.act("move", by)
        walked.append((page.state.step.n, page.state.settings.phase))
    assert walked == [
        *[(3, "observe"), (3, "lose"), (3, "reweigh"), (4, "count"), (4, "predict")],
        *[(4, "count"), (3, "reweigh")],
    ]


def test_typed_lists_are_split_but_a_links_text_is_characters():
    page = page_at()
    page.act("type", "a, b, c")
    assert page.state.run.sequence == ["a", "b", "c"]
    assert page_at("sequence=a+b").state.run.sequence == ["a", " ", "b"]


@pytest.mark.parametrize(
    "query",
    [
        "preset=regimes&seed=7&order=3&gamma=0.99&beta=0.5&step=12&view=weights&one_beta=1",
        "sequence=%3C1%3E+%26amp%3B+%3C1%3E&split=words&step=0&phase=observe",
        "preset=adversary&gamma=0.95",
    ],
)
def test_a_link_comes_back_to_the_same_state(query):
    state = page_at(query).state
    again = page_at(query_of(state)).state
    assert query_of(again) == query_of(state)
    assert (again.run.predictions, again.run.beta) == (state.run.predictions, state.run.beta)
    assert (again.step.n, again.settings.view) == (state.step.n, state.settings.view)


def test_each_bad_field_of_a_link_gives_a_message_and_its_default():
    state, problems = state_of("sequence=abab&order=-1&gamma=0.5&step=99&view=x&theme=dark")
    assert (state.run.order, state.run.gamma, state.step.n) == (4, 0.5, 4)
    assert [problem.split()[3] for problem in problems] == ["order", "view", "step"]
    state, problems = state_of("sequence=")
    assert "empty" in problems[0]
    assert state.step.nodes == 21


def test_the_widget_takes_a_string_a_list_or_a_run():
    assert dhviz.dashboard("abab", order=1, step=2).step == 2
    assert dhviz.dashboard([1, None, (2, 3)]).run.sequence == [1, (2, 3)]
    board = dhviz.dashboard(dhviz.run("abcabc", order=3, gamma=0.5, beta=0.25))
    board.update(step=1, gamma=0.75)
    assert (board.run.order, board.run.gamma, board.run.beta, board.step) == (3, 0.75, 0.25, 1)
    with pytest.raises(dhviz.InputError, match="empty"):
        dhviz.dashboard("")


def test_a_run_with_another_loss_is_not_passed_off_as_itself():
    assert "zero-one" in dhviz.dashboard(dhviz.run("abab", loss="probability"))._screen.message
    assert not dhviz.dashboard(dhviz.run("abab"))._screen.message


def test_a_sequence_past_the_pages_limit_is_cut_and_says_so():
    board = dhviz.dashboard("ab" * PAGE_MAX_SYMBOLS, order=1)
    assert board.run.length == PAGE_MAX_SYMBOLS
    assert "first 100,000" in board._screen.regions()["source"]


def test_the_map_of_a_long_run_does_not_hold_up_the_page(monkeypatch):
    gate = threading.Event()

    def slow_grid(run, progress):
        gate.wait(60)
        return accuracy_grid(run, progress)

    monkeypatch.setattr("dhviz.views.weights.view.accuracy_grid", slow_grid)
    page = page_at("preset=genome&view=weights&order=1")
    meanwhile = page.regions()
    assert "<progress" in meanwhile["main"] and "accuracy-map" not in meanwhile
    assert meanwhile["weights-own"]
    gate.set()
    cell = soup(page.finished("map")["accuracy-map"]).select_one("[data-point]")
    page.act("point", cell["data-point"])
    assert (page.state.run.gamma, page.state.run.beta) == (0.5, 0.1)
    assert cell.text == f"{100 * page.state.run.accuracy:.1f}"


@pytest.fixture
def slow_experts(monkeypatch):
    """New advice reports its progress until the gate is opened."""
    gate, advice_of = threading.Event(), dhviz.state.advice_of

    def held(*arguments, progress):
        while progress and not gate.wait(0.005):
            progress(1, 4)
        return advice_of(*arguments)

    monkeypatch.setattr("dhviz.state.advice_of", held)
    return gate


def test_a_slow_change_shows_progress_and_keeps_what_was_changed_meanwhile(slow_experts):
    page = page_at("step=5")
    for action in ("set.experts", "ppm,ctw"), ("set.order", 3), ("move", 1), ("set.gamma", 0.5):
        Screen.act(page, *action)
    wait_until(lambda: "25%" in page.regions()["message"], "the job's first report")
    assert (page.state.n, page.state.run.is_ppm) == (6, True)
    pending = page.session.tasks[ASKING]
    slow_experts.set()
    pending.wait()
    run = page.state.run
    assert (run.expert_names[-2:], run.gamma, page.state.n) == (["order 3", "CTW"], 0.5, 6)
    assert not page.regions()["message"]


def test_a_slow_change_can_be_cancelled(slow_experts):
    page = page_at()
    before = page.state
    Screen.act(page, "set.preset", "regimes")
    pending = page.session.tasks[ASKING]
    page.act("cancel", ASKING)
    pending.wait()  # the gate is shut, so only being stopped can end it
    assert page.state is before


@pytest.mark.parametrize(
    ("query", "length"), [("", 60), ("theme=dark&token=x&utm_source=y", 60), ("view=trie", 13)]
)
def test_only_the_bare_address_opens_on_the_short_rules(monkeypatch, query, length):
    monkeypatch.setenv("QUERY_STRING", query)
    assert dhviz.app.served_page().run.length == length


def test_the_manual_has_the_pages_glossary():
    manual = Path(__file__).parents[2] / "docs" / "glossary.md"
    assert manual.read_text("utf-8") == as_markdown(), "write it again from `as_markdown`"


def test_data_that_was_replaced_is_freed_without_waiting_for_the_collector():
    page, runs, earlier_threads = page_at(), [], set(threading.enumerate())
    gc.disable()
    try:
        for length in range(20, 26):
            file = b"abc" * length
            page.act("upload_start", [["mine.txt", len(file)]])
            page.act("upload_chunk", b64encode(file).decode())
            page.act("upload_end")
            page.regions()
            runs.append(weakref.ref(page.state.run))
        # A job's thread holds its data until it ends, which is a moment after its result is shown.
        for thread in set(threading.enumerate()) - earlier_threads:
            thread.join()
        # The canvas remembers two drawings, so only the last two runs may remain.
        assert [run() for run in runs[:-2]] == [None] * 4
    finally:
        gc.enable()
