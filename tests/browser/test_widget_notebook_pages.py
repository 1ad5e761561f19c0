"""The widget notebooks as web pages, under `dhviz` and on Binder, and in JupyterLab."""

import shutil

from playwright.sync_api import expect

from servers import CHECKOUT, SLOWLY, JupyterLab


def open_from_the_nav(page, name, view):
    """Return the notebook's second view, which is the one that stock widgets drive."""
    page.get_by_role("navigation").get_by_role("link", name=name).click(**SLOWLY)
    expect(page.get_by_role("heading", level=1)).to_contain_text(name.lower(), **SLOWLY)
    views = page.locator(f"[data-view={view}]")
    expect(views).to_have_count(3, **SLOWLY)
    views.nth(1).scroll_into_view_if_needed()
    return views.nth(1)


def test_each_notebooks_stock_widgets_drive_its_view(page, server):
    page.goto(f"{server}trie", **SLOWLY)
    expect(page.get_by_text("from dhviz.widgets import").first).to_be_visible(**SLOWLY)
    page.locator(".widget-play button").first.click(**SLOWLY)
    expect(page.locator("[data-view=trie]").nth(1)).to_have_attribute("data-step", "11", **SLOWLY)

    product = open_from_the_nav(page, "Product", "ppm")
    expect(product).to_have_attribute("data-step", "13", **SLOWLY)
    expect(product).not_to_contain_text("108")
    page.get_by_role("button", name="× escapes").click()
    expect(product).to_contain_text("108", **SLOWLY)

    weights = open_from_the_nav(page, "Weights", "weights")
    page.locator(".widget-interact").get_by_role("slider").press("End")
    expect(page.get_by_text("50.2% of the guesses are right.")).to_be_visible(**SLOWLY)
    expect(weights).to_have_attribute("data-gamma", "1", **SLOWLY)

    regret = open_from_the_nav(page, "Regret", "regret")
    expect(page.get_by_text("L ends at 149.67. Mistakes: 200.")).to_be_visible(**SLOWLY)
    page.get_by_role("button", name="+ mistakes").click()
    expect(regret).to_contain_text("mistakes", **SLOWLY)


def test_on_binder_the_links_hold_and_a_notebook_runs_in_jupyterlab(page, tmp_path):
    shutil.copytree(CHECKOUT / "notebooks", tmp_path / "repo" / "notebooks")
    config = f"--config={CHECKOUT / 'binder' / 'jupyter_server_config.py'}"
    with JupyterLab(tmp_path / "repo", tmp_path, config, "--ServerApp.base_url=/user/x/") as lab:
        lab.url += "user/x/"
        page.goto(f"{lab.url}voila/render/notebooks/trie.ipynb?token={lab.token}", **SLOWLY)
        page.get_by_role("link", name="Lessons").click(**SLOWLY)
        page.get_by_role("link", name="Notebooks").click(**SLOWLY)
        open_from_the_nav(page, "Product", "ppm")

        lab.run_notebook(page, "notebooks/trie.ipynb")
        expect(page.locator("[data-view=trie][data-step]").first).to_be_attached(**SLOWLY)
        page.goto("about:blank")
