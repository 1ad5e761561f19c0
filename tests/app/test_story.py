"""The story, with no browser."""

import numpy as np
import pytest

import dhviz
from dhviz.data.sample import Sample
from dhviz.settings import Settings
from dhviz.state import State
from pages import Page, page_at, soup

SYMBOLS = "aabb" * 7 + "abc" * 4 + "ab" * 10


def own_page():
    return Page(State.of(Settings(order=3, gamma=0.7, step=2), Sample([1, 2, 1, 3], "Mine")))


def do(page, action, value=None):
    """Return the story's bar, if it is open."""
    page.act(action, value)
    regions = page.regions()
    assert not page.message
    return soup(regions["settings"]).select_one(".story-bar")


def at_scene(number):
    page = own_page()
    bar = do(page, "story")
    for _ in range(number - 1):
        bar = do(page, "story_move", "1")
    return page, bar


def played_out(page, bar):
    """Each bar until it stops by itself, as story.js would bring them."""
    bars = [bar]
    while moment := bars[-1].get("data-moment"):
        bars.append(do(page, "story_tick", moment))
    return bars


def words_of(number):
    return at_scene(number)[1].text.replace("\xa0", " ")


def test_left_alone_it_takes_about_a_minute_and_ends_on_the_overview():
    page, bar = at_scene(1)
    *bars, last = played_out(page, bar)
    assert 50 < sum(float(each["data-wait"]) for each in bars) < 70
    stops = [each["data-moment"] for each in bars if float(each["data-wait"]) > 2]
    assert {"2 28", "3 40"} <= set(stops)  # at each change of rule
    assert "What we learnt" in last.text and "lesson 1" in last.text
    assert len(soup(page.regions()["main"]).select("[data-view]")) == 4


def test_each_scene_has_one_picture_and_the_first_has_no_shares():
    pictures = [soup(at_scene(number)[0].regions()["main"]) for number in range(1, 9)]
    views = [view["data-view"] for each in pictures for view in each.select("[data-view]")]
    assert views == ["story"] * 4 + ["weights", "trie", "ppm", "regret"]
    assert [len(each.select(".expert-share")) for each in pictures[:4]] == [0, 3, 6, 6]
    assert not at_scene(1)[0].regions()["masthead"]


def test_what_it_says_is_so():
    run = dhviz.run(SYMBOLS, order=2, gamma=0.9)
    unfading = dhviz.run(SYMBOLS, order=2, gamma=1, beta=run.beta)
    assert "watch order 2 rise to 79%" in words_of(2)
    assert run.at(10).weights[2] < run.at(28).weights[2] == pytest.approx(0.79, abs=0.005)

    assert "All three miss every “c”" in words_of(3)
    assert run.losses[np.array(list(SYMBOLS)) == "c"].all()
    assert run.at(40).weights[2] < run.at(28).weights[2]
    assert unfading.at(40).weights[2] > unfading.at(28).weights[2]

    assert "leads within 4 steps" in words_of(4)
    assert [run.at(n).weights.argmax() for n in range(40, 61)] == [2] * 4 + [1] * 17
    assert {unfading.at(n).weights.argmax() for n in range(40, 61)} == {2}
    assert (unfading.hits.sum(), run.hits.sum()) == (38, 46)
    assert "(β = 0.681), so forgetting alone lifts our hits from 63.3% to 76.7%" in words_of(5)

    assert (SYMBOLS.count("b"), SYMBOLS.count("ba")) == (28, 16)
    assert "occurred 28 times, and “a” followed it 16 times" in words_of(6)
    assert "After 10 rounds of ab, why only 55% sure" in words_of(7)
    assert "16 times in 28" in words_of(7)
    assert "ends at 2.11; the best expert’s at 0.65" in words_of(8)


def test_the_shares_stand_beside_those_without_forgetting():
    page, bar = at_scene(4)
    assert played_out(page, bar)[-1]["data-scene"] == "4"  # after Next, it waits for the reader
    shares = [cell.text for cell in soup(page.regions()["main"]).select(".expert-share")]
    assert shares == ["13%", "1%", "68%", "9%", "19%", "90%"]


def test_the_two_strips_differ_only_in_gamma():
    captions = soup(at_scene(5)[0].regions()["main"]).select(".strip:not(.axis) .caption")
    assert [each.text for each in captions] == [
        "γ = 0.9 β 0.681 · 76.7% hits",
        "γ = 1 β 0.681 · 63.3% hits",
    ]


def test_a_pause_holds_even_against_a_tick_that_was_on_its_way():
    page, bar = at_scene(1)
    moment = bar["data-moment"]
    assert not do(page, "story_play").get("data-moment")
    do(page, "story_tick", moment)
    assert do(page, "story_play")["data-moment"] == moment
    after = do(page, "story_tick", moment)["data-moment"]
    assert do(page, "story_tick", moment)["data-moment"] == after != moment


def test_a_click_on_a_chart_does_not_part_the_picture_from_its_words():
    page, _ = at_scene(8)
    do(page, "goto", 3)
    assert soup(page.regions()["main"]).select_one("[data-view]")["data-step"] == "60"


@pytest.mark.parametrize("number", [1, 5, 9])
def test_leaving_gives_back_the_users_state(number):
    page = own_page()
    mine = page.state
    for action in ["story", "story", *["story_move"] * (number - 1), "quiz", "close_aside"]:
        do(page, action, 1)
    do(page, "type", "abab")
    assert not do(page, "story_leave")
    assert page.state is mine


def test_the_address_stays_the_users_until_the_page_is_theirs_again():
    assert "address" not in at_scene(8)[0].regions()
    assert "preset=changes" in at_scene(9)[0].regions()["address"]


def test_a_change_from_elsewhere_pauses_it_and_can_be_kept():
    page, _ = at_scene(2)
    bar = do(page, "set.gamma", 0.5)
    assert "paused" in bar.text and not bar.get("data-moment") and page.regions()["masthead"]
    assert do(page, "story_play")["data-moment"] == "1 10"
    assert "keep this" in do(page, "type", "abab").text
    assert not do(page, "story_stay")
    assert page.state.run.sequence == list("abab")


def test_it_keeps_what_a_link_hides():
    page = page_at("hide=beta,tabs")
    for action in ["story", *["story_move"] * 8]:
        do(page, action, 1)
    regions = page.regions()
    assert "set.beta" not in regions["sliders"] and "set.view" not in regions["masthead"]
