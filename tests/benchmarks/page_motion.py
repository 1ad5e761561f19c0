"""Input that keeps coming: Play, and a dragged slider."""

import math
import time
from statistics import linear_regression, median

from benchmarks.figure import Figure
from benchmarks.page_browser import views_at

SPEED = 10  # steps a second
MOUSE_RATE = 60  # moves a second


def play(overview, sizes):
    """Space, three seconds, and Space again, three times over; the worst round counts.

    The speed is the slope of the painted step against the time of its frame. After the pause,
    only the one step that was already on its way may still arrive.
    """
    page, speeds, shares, late = overview.page, [], [], []
    page.get_by_label("Speed, in steps a second").select_option(str(SPEED))
    page.evaluate("document.activeElement.blur(), clock.watch('.position b')")
    for round_ in range(sizes.motion_rounds):
        page.keyboard.press("Space")
        started = page.evaluate("clock.lastInput()")
        part_of_a_tick = round_ / sizes.motion_rounds / SPEED
        page.wait_for_timeout(1000 * (sizes.motion_seconds + part_of_a_tick))
        page.keyboard.press("Space")
        page.wait_for_timeout(1000)
        paused, frames = page.evaluate("since => [clock.lastInput(), clock.seen(since)]", started)
        painted = {int(text.replace(",", "")): at for at, text in reversed(frames)}  # first seen
        painted.pop(overview.n, None)
        speeds.append(1000 * linear_regression(list(painted.values()), list(painted)).slope)
        shares.append(len(painted) / (max(painted) - overview.n))
        late.append(sum(at > paused for at in painted.values()))
        overview.n = max(painted)
    page.evaluate("clock.watch(null)")
    worst = max(speeds, key=lambda speed: abs(speed - SPEED))
    detail = f"{worst:.2f} steps a second, and {min(shares):.0%} of them painted"
    error = 100 * abs(worst / SPEED - 1)
    yield Figure("Play: error in keeping time", error, "%", at_most=10, detail=detail)
    yield Figure("Pause: steps painted after it", max(late), "", at_most=1)


def drags(overview, sizes):
    """The mouse sweeps a slider for three seconds, and its last move lands on the far end.

    The moves follow the clock and carry its time stamps, so a busy page cannot slow the hand. The
    single change is the same last move, made from rest. Each is the median of three rounds.
    """
    sliders = {
        "γ": (overview.gamma_slider, views_at("gamma", 1)),
        "the step": (
            overview.page.get_by_label("Step", exact=True),
            views_at("step", overview.length),
        ),
    }
    for name, (slider, end) in sliders.items():
        rounds = [
            [_drag(overview, slider, seconds, end) for seconds in (0, sizes.motion_seconds)]
            for _ in range(sizes.motion_rounds)
        ]
        single, last = map(median, zip(*rounds, strict=True))
        detail = f"{last:.0f} ms against {single:.0f} ms for a single change"
        yield Figure(f"Dragging {name}: last value", last / single, at_most=2, detail=detail)


def _drag(overview, slider, seconds, end):
    box, mouse = slider.bounding_box(), overview.page.mouse
    browser = overview.context.new_cdp_session(overview.page)
    y = box["y"] + box["height"] / 2

    def move(share, at):
        time.sleep(max(0, at - time.time()))
        place = {"x": box["x"] + share * box["width"], "y": y, "timestamp": at}
        held = {"type": "mouseMoved", "button": "left", "buttons": 1}
        browser.send("Input.dispatchMouseEvent", place | held)

    mouse.move(box["x"] + 0.45 * box["width"], y)
    mouse.down()
    overview.page.wait_for_timeout(1000)  # for the press itself to be drawn
    overview.expect(end)
    start = time.time()
    while (elapsed := math.ceil((time.time() - start) * MOUSE_RATE) / MOUSE_RATE) < seconds:
        move(0.45 + 0.35 * math.sin(2 * math.pi * elapsed), start + elapsed)
    move(1, start + seconds)
    wait = overview.times()["raster"]
    mouse.up()
    browser.detach()
    return wait
