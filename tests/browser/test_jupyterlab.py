"""The same widget works in a notebook."""

from playwright.sync_api import expect

from servers import PATIENCE


def test_the_dashboard_draws_its_four_views_in_jupyterlab(page, jupyterlab):
    jupyterlab.run(page, "import dhviz\ndhviz.dashboard()")
    views = page.locator("[data-view][data-step]")
    expect(views).to_have_count(4, timeout=PATIENCE * 1000)
    names = {view.get_attribute("data-view") for view in views.all()}
    assert names == {"trie", "ppm", "weights", "regret"}
