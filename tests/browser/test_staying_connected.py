"""The real dashboard in a room: getting in, losing the kernel, and steps sent ahead."""

import pytest
from playwright.sync_api import expect

from servers import SLOWLY, wait_until
from visitors import room_server

# Hold back what the page says to its kernel, until `release()`.
HOLD = """() => {
    const [send, held] = [WebSocket.prototype.send, []];
    WebSocket.prototype.send = function (data) { held.push(() => send.call(this, data)); };
    window.release = () => { WebSocket.prototype.send = send; held.forEach((go) => go()); };
}"""

# Jupyter's pauses of 100 ms end just after the widgets have come, with its two seconds gone.
WIDGETS_COME_LATE = """{
    const [later, now, paused] = [window.setTimeout, Date.now, []];
    window.setTimeout = (go, ms, ...rest) => ms === 100 ? paused.push(go) : later(go, ms, ...rest);
    const watch = setInterval(() => {
        if (!window.jupyterapp?.widgetManager?._restoredStatus) return;
        clearInterval(watch);
        [window.setTimeout, Date.now, window.pauses] = [later, () => now() + 2000, paused.length];
        paused.forEach((go) => go());
    }, 10);
}"""


@pytest.fixture(scope="module")
def room(browser):
    with room_server("--token", "maths") as server:
        yield server


def expect_step(page, step):
    expect(page.locator(f"[data-view][data-step='{step}']")).to_have_count(4, **SLOWLY)


def test_a_typed_token_leads_on_and_a_dead_kernel_leads_back(page, room):
    earlier = set(room.kernels())
    page.goto(f"{room.url}?preset=regimes&gamma=0.99&step=700")
    page.get_by_role("textbox").fill("maths")
    page.keyboard.press("Enter")
    expect_step(page, 700)
    page.keyboard.press("ArrowRight")
    page.wait_for_url("**step=701**")
    assert "token" not in page.url
    sentence = page.locator(".sentence").inner_text()

    [kernel] = set(room.kernels()) - earlier
    kernel.kill()
    notice = page.locator("#page-disconnected")
    expect(notice).to_contain_text("This page has stopped", **SLOWLY)
    with page.expect_navigation(**SLOWLY):
        notice.get_by_role("button").click()
    expect_step(page, 701)
    expect(notice).to_be_hidden()
    assert page.locator(".sentence").inner_text() == sentence


def test_widgets_that_come_as_jupyter_stops_waiting_are_drawn(page, room):
    page.add_init_script(WIDGETS_COME_LATE)
    page.goto(f"{room.link}&step=5")
    expect_step(page, 5)
    assert page.evaluate("window.pauses") > 0


def test_after_a_break_in_the_network_the_page_carries_on(page, room):
    page.goto(f"{room.link}&step=5")
    expect_step(page, 5)
    notice = page.locator("#page-disconnected")
    page.context.set_offline(True)
    expect(notice).to_contain_text("The connection is lost", **SLOWLY)
    page.context.set_offline(False)
    expect(notice).to_be_hidden(**SLOWLY)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect_step(page, 7)


def test_a_step_sent_ahead_shows_before_the_kernel_answers(page, room):
    frames = []
    page.on("websocket", lambda socket: socket.on("framereceived", frames.append))
    page.goto(f"{room.link}&step=5")
    expect_step(page, 5)
    assert wait_until(lambda: any(b'"ahead"' in frame for frame in frames), "a step ahead", page)
    page.evaluate(HOLD)
    page.keyboard.press("ArrowRight")
    expect_step(page, 6)
    early = page.locator(".dhviz").inner_text()
    page.evaluate("release()")
    page.wait_for_url("**step=6**")
    assert page.locator(".dhviz").inner_text() == early
    page.keyboard.press("ArrowLeft")  # not the step that was sent ahead
    expect_step(page, 5)
