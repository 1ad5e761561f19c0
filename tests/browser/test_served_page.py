"""The page that Voila puts around the dashboard, and the life of the kernel behind it."""

import shutil

import pytest
from playwright.sync_api import expect

from servers import CHECKOUT, PATIENCE, JupyterLab, fetch, has_ended, wait_until, write_notebook

# A widget that sends the kernel as many bytes as a test asks, and shows how many arrived.
ECHO = '''
import anywidget

class Echo(anywidget.AnyWidget):
    _esm = """export default { render({ model, el }) {
        el.innerHTML = "<output>ready</output>";
        window.sendBytes = (count) => model.send({}, undefined, [new Uint8Array(count).buffer]);
        model.on("msg:custom", (count) => { el.firstChild.textContent = count; });
    }}"""

echo = Echo()
echo.on_msg(lambda widget, content, buffers: widget.send(len(buffers[0])))
echo
'''
WHOLE_WINDOW = {"x": 0, "y": 0, "width": 1366, "height": 768}


def open_echo(page, url):
    page.goto(url)
    expect(page.locator("output")).to_have_text("ready", timeout=PATIENCE * 1000)


def assert_echoes(page, count):
    page.evaluate("count => sendBytes(count)", count)
    expect(page.locator("output")).to_have_text(str(count), timeout=PATIENCE * 1000)


def watch_for_failures(page):
    """A list that fills with console errors. A failed request is one of them."""
    failures = []
    page.on("console", lambda line: line.type == "error" and failures.append(repr(line.location)))
    return failures


@pytest.fixture(scope="module")
def binder(browser, tmp_path_factory):
    """A Jupyter server as Binder starts it: our config file, a token, and a prefix on each path."""
    folder = tmp_path_factory.mktemp("binder")
    shutil.copytree(CHECKOUT / "notebooks", folder / "notebooks")
    write_notebook(folder / "echo.ipynb", ECHO)
    config = f"--config={CHECKOUT / 'binder' / 'jupyter_server_config.py'}"
    prefix = "--ServerApp.base_url=/user/visitor/"
    with JupyterLab(folder, tmp_path_factory.mktemp("home"), config, prefix) as server:
        server.url += "user/visitor/"
        yield server


def test_the_dashboard_fills_a_clean_page(page, open_dashboard):
    failures = watch_for_failures(page)
    open_dashboard()
    expect(page.locator("#page-loading")).to_have_count(0)
    expect(page.locator("#page-disconnected")).to_be_hidden()
    assert page.title() == "dhviz"
    assert page.locator(".dhviz").bounding_box() == WHOLE_WINDOW
    assert page.evaluate("document.documentElement.scrollHeight") == WHOLE_WINDOW["height"]
    assert not failures


def test_the_theme_is_dark_only_if_the_link_says_so(page, serve_notebook):
    server = serve_notebook(ECHO)
    for theme, ground in [("dark", "rgb(17, 17, 17)"), ("<plaid>", "rgb(255, 255, 255)")]:
        open_echo(page, f"{server.url}?theme={theme}")
        expect(page.locator("body")).to_have_css("background-color", ground)


@pytest.mark.parametrize("with_beforeunload", [True, False])
def test_closing_the_tab_stops_its_kernel(page, serve_notebook, with_beforeunload):
    server = serve_notebook(ECHO, abandoned_after=10 * PATIENCE)
    open_echo(page, server.url)
    [kernel] = server.kernels()
    other_tab = page.context.new_page()
    page.close(run_before_unload=with_beforeunload)
    wait_until(lambda: has_ended(kernel), "the kernel to end", other_tab)
    page.close()  # with `beforeunload`, the first call does not wait for the tab to go
    assert server.output.splitlines() == [server.url]


def test_an_abandoned_kernel_is_stopped_but_not_an_idle_page(page, serve_notebook):
    server = serve_notebook(ECHO, abandoned_after=12)
    open_echo(page, server.url)
    [ours] = server.kernels()
    fetch(server.url)  # starts a kernel that no page ever connects to
    [abandoned] = set(server.kernels()) - {ours}
    wait_until(lambda: has_ended(abandoned), "the abandoned kernel to end", page)
    assert_echoes(page, 3)  # though ours has been idle for longer


def test_a_visitor_can_send_a_large_file_but_cannot_run_code(page, serve_notebook, tmp_path):
    open_echo(page, serve_notebook(ECHO).url)
    page.evaluate(
        "code => { jupyterapp.widgetManager.kernel.requestExecute({ code }); }",
        "open('ran', 'w').close()",
    )
    assert_echoes(page, 39 * 2**20)  # the kernel takes messages in order
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("lost", ["server", "kernel"])
def test_the_page_says_when_it_has_lost_its_kernel(page, serve_notebook, lost):
    server = serve_notebook(ECHO)
    open_echo(page, server.url)
    assert_echoes(page, 1)
    if lost == "server":
        server.stop()
    else:
        server.kernels()[0].kill()
    expect(page.get_by_role("alert")).to_contain_text("reload", timeout=PATIENCE * 1000)


def test_a_failed_start_names_its_cause(page, serve_notebook):
    page.goto(serve_notebook("raise ImportError('no <b>plotly</b>')").url)
    expect(page.get_by_role("alert")).to_contain_text("ImportError: no <b>plotly</b>")
    expect(page.locator("#page-loading")).to_have_count(0)


def test_a_page_that_is_stuck_says_so(page, serve_notebook):
    page.goto(serve_notebook("import threading; threading.Event().wait()").url, wait_until="commit")
    expect(page.locator("#page-loading")).to_be_visible(timeout=PATIENCE * 1000)
    advice = page.get_by_text("may be stuck. Reload the page")
    expect(advice).to_be_hidden()
    page.evaluate("document.getAnimations().forEach((each) => { each.currentTime = 125_000; })")
    expect(advice).to_be_visible()


def test_binder_serves_the_dashboard_and_stops_its_kernel(page, binder):
    failures = watch_for_failures(page)
    earlier = set(binder.kernels())
    link = "voila/render/notebooks/dashboard.ipynb?sequence=abcabc&step=5"
    page.goto(f"{binder.url}{link}&token={binder.token}")
    expect(page.locator("[data-view][data-step='5']")).to_have_count(4, timeout=PATIENCE * 1000)
    assert page.locator(".dhviz").bounding_box() == WHOLE_WINDOW
    assert not failures
    [kernel] = set(binder.kernels()) - earlier
    page.goto("about:blank")
    wait_until(lambda: has_ended(kernel), "the kernel to end", page)


def test_binder_takes_a_large_file_in_jupyterlab(page, binder):
    binder.run_notebook(page, "echo.ipynb")
    expect(page.locator("output")).to_have_text("ready", timeout=PATIENCE * 1000)
    assert_echoes(page, 39 * 2**20)
