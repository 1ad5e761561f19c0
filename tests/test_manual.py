"""The manual's links lead somewhere, and its lists and commands are the product's."""

import re
from pathlib import Path

import pytest

from dhviz.data.presets import PRESETS
from dhviz.rivals.catalogue import CATALOGUE
from dhviz.settings import FIELDS, HIDEABLE, PHASES, VIEWS

CHECKOUT = Path(__file__).parents[1]
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_its_heading(page):
    for link in re.findall(r"\]\((?!http)(.*?)\)", page.read_text("utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("dashboard.md", [*FIELDS, *VIEWS, *PHASES, *HIDEABLE]),
        ("sequences.md", PRESETS),
        ("algorithms.md", CATALOGUE),
    ],
)
def test_a_page_names_all_that_there_is_to_choose(page, names):
    text = (CHECKOUT / "docs" / page).read_text("utf-8")
    assert [name for name in names if f"`{name}`" not in text] == []


def test_ci_ends_with_the_readmes_test_command():
    command = (CHECKOUT / ".ci" / "run").read_text("utf-8").splitlines()[-1]
    assert "pytest" in command and command in PAGES[0].read_text("utf-8").splitlines()
