"""The card "Your data", without a browser."""

import base64
import html
import re

import pytest

from dhviz import limits
from dhviz.app.compare.tab import Compare
from dhviz.app.share.saved import saved_text
from dhviz.settings import Settings
from dhviz.state import State
from pages import Page

TABLE = b"who,sky,temp\nx,sun,0\nx,rain,4\ny,sun,10\ny,<b>,9\nx,sun,1\n"


@pytest.fixture
def app():
    return Page(State.of(Settings()))


def upload(app, *files):
    app.act("upload_start", [[name, len(content)] for name, content in files])
    whole = b"".join(content for _, content in files)
    for start in range(0, len(whole), 16):
        app.act("upload_chunk", base64.b64encode(whole[start : start + 16]).decode())
    app.act("upload_end")
    return app.regions()["aside"]


def test_an_upload_is_predicted_and_explained(app):
    card = upload(app, ("<i>.csv", TABLE))
    assert app.state.run.sequence == ["sun", "rain", "sun", "<b>", "sun"]
    assert "column “sky”, 5 values, 3 distinct, 0 skipped" in card
    assert "&lt;b&gt;" in card
    assert not any(text in card for text in ("<b>", "<i>", "--column"))


def test_the_pickers_read_it_again(app):
    upload(app, ("t.csv", TABLE))
    for action, value in {"column": "3", "bins": "2", "group": "1", "sequence": "2"}.items():
        app.act(f"data_{action}", value)
    assert app.state.run.sequence == ["[5, 10]"] * 2
    assert list(app.feature(Compare).sequences) == ["x", "y"]
    app.act("data_sequence", "all")
    assert app.state.run.length == 5
    assert "all 2, end to end" in app.regions()["aside"]
    app.act("data_format", "lines")
    assert app.state.run.sequence[0] == "who,sky,temp"


def test_the_last_good_run_stays(app):
    upload(app, ("t.csv", TABLE))
    good = app.state
    app.act("data_bins", "3")
    assert "“Bins” needs numbers" in app.message
    upload(app, ("names.csv", b"sun,rain"))
    assert (app.state, "no rows" in app.message) == (good, True)
    app.act("data_format", "commas")
    assert app.state.run.sequence == ["sun", "rain"]


def test_the_sequences_are_those_of_the_file_on_show(app):
    upload(app, ("a.txt", b"aab"), ("b.txt", b"bba"))
    app.change(order=2)
    assert app.feature(Compare).sequences == {"a.txt": list("aab"), "b.txt": list("bba")}
    app.change(preset="paper")
    assert app.feature(Compare).sequences == {}
    app.act("data_again")
    assert app.state.run.sequence == list("aab")


def test_of_a_long_sequence_it_shows_the_start_and_says_so(app, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MAX_SYMBOLS", 4)
    upload(app, ("a.txt", b"abcabc"))
    assert app.state.run.sequence == list("abca")
    assert "Only the start is shown" in app.regions()["source"]


def test_too_large_or_broken_uploads_are_refused(app):
    before = app.state
    app.act("upload_start", [["big.csv", limits.PAGE_MAX_UPLOAD_BYTES + 1]])
    assert "up to 25 MB" in app.message
    for action, value in ("upload_chunk", "YWJj"), ("upload_chunk", "!"), ("upload_end", None):
        app.act("upload_start", [["a.txt", 2]])
        app.act(action, value)
        assert "broke off" in app.message
    assert app.state is before


def test_a_path_is_only_ever_text(app, tmp_path):
    (path := tmp_path / "private.txt").write_text("§§§")
    upload(app, (str(path), str(path).encode()))
    assert "".join(app.state.run.sequence) == str(path)


def test_a_saved_state_is_opened_and_not_predicted(app):
    upload(app, ("saved.json", saved_text(State.of(Settings(sequence="xyx"))).encode()))
    assert (app.state.run.sequence, app.state.is_own) == (list("xyx"), False)


def test_the_menu_groups_the_presets(app):
    assert app.regions()["source"].count("<optgroup") > 1


def test_one_click_settles_a_doubt(app):
    card = upload(app, ("t.csv", b"day,sky\n2020-01-03,fog\n2020-01-02,sun\n2020-01-01,sun\n"))
    [warning] = re.findall(r'data-action="data_settle" value="([^"]*)">Put the oldest first', card)
    app.act("data_settle", html.unescape(warning))
    assert app.state.run.sequence == ["sun", "sun", "fog"]
    assert "data_settle" not in app.regions()["aside"]
    app.act("data_sort", "")
    assert app.state.run.sequence == ["fog", "sun", "sun"]
