"""`dhviz` serves the lessons too, from a fixed list."""

import re

import pytest

from dhviz.teaching.lessons.catalogue import LESSONS
from servers import dhviz_server, fetch, notebook_server, write_notebook


@pytest.fixture(scope="module")
def running():
    with dhviz_server() as server:
        yield server


def test_the_index_lists_the_lessons_in_order(running):
    html = fetch(f"{running.url}lessons").text
    assert re.findall(r'<li><a href="([\w-]+)\.ipynb"', html) == list(LESSONS)


def test_a_link_between_notebooks_leads_to_the_lesson(running):
    html = fetch(f"{running.url}lessons/3-hedge.ipynb?theme=dark").text
    assert "<title>3. Experts and HEDGE · dhviz</title>" in html
    assert 'class="theme-dark"' in html
    assert "β<sup>L<sub>k</sub></sup>" in html
    assert "could not start" not in html


@pytest.mark.parametrize("name", ["7-more", "7-more.ipynb", "1-trie-solutions", "1-trie/x"])
def test_nothing_else_is_a_lesson(running, name):
    earlier = set(running.kernels())
    assert fetch(f"{running.url}lessons/{name}").status == 403
    assert set(running.kernels()) <= earlier


def test_the_dashboard_is_told_where_the_lessons_are(tmp_path):
    code = "import os; 'at ' + os.environ['DHVIZ_LESSONS'] + '.'"
    with notebook_server(write_notebook(tmp_path / "app.ipynb", code)) as server:
        assert "at lessons/." in fetch(server.url).text
