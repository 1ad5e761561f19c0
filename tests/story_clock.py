"""Hold the story at a scene, so that a browser test does not race with its clock."""

_HOLD = """(place) => {
    const clock = (window.storyClock ??= { later: setTimeout.bind(window) });
    window.setTimeout = (go, ...rest) => {
        const bar = go.name === "tick" && document.querySelector(".story-bar");
        if (!bar || !bar.textContent.includes(`${place} of `)) return clock.later(go, ...rest);
        clock.held = go;
    };
    clock.held?.();
    clock.held = null;
}"""


def hold_story_at(page, place):
    """Let the story play as far as this scene and no further, until the next call."""
    page.evaluate(_HOLD, place)
