"""The comparison's chart as an SVG file. Plotly can export a picture only through a browser."""

from markupsafe import Markup

from dhviz.experiments.comparison import Comparison
from dhviz.views.charts import FONT, round_ticks, theme_for
from dhviz.views.comparison import curve_title, drawn_curves, setting, stroke_of
from dhviz.views.html import tag

WIDTH, HEIGHT = 900, 480
LEFT, RIGHT, TOP, BOTTOM = 60, 650, 56, 430  # of the plot


def comparison_svg(result: Comparison) -> Markup:
    theme = theme_for(dark=False)
    steps, curves, low, high = drawn_curves(result)

    def x(step: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * step / int(steps[-1]), 1)

    def y(accuracy: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (accuracy - low) / (high - low), 1)

    def text(words: str, x: float, y: float, anchor: str = "start") -> Markup:
        return tag("text", words, x=x, y=y, text_anchor=anchor, fill=theme.ink)

    def line(name: str, path: str) -> Markup:
        colour, width, dashes = stroke_of(name, theme)
        look = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dashes or None}
        return tag("path", d=path, fill="none", **look)

    parts = [text(curve_title(result), LEFT, 22), text(setting(result), LEFT, 40)]
    for tick in round_ticks(low, high, 8):
        parts.append(tag("path", d=f"M{LEFT} {y(tick)}H{RIGHT}", stroke=theme.grid))
        parts.append(text(f"{100 * tick:g}%", LEFT - 6, y(tick) + 4, "end"))
    for tick in round_ticks(0, int(steps[-1]), 8, least_gap=1):
        parts.append(text(f"{tick:,.0f}", x(tick), BOTTOM + 18, "middle"))
    parts.append(text("step", (LEFT + RIGHT) / 2, BOTTOM + 38, "middle"))
    for place, name in enumerate(result.ranking):
        score, level = result.algorithms[name], TOP + 10 + 22 * place
        parts.append(line(name, f"M{RIGHT + 16} {level}h32"))
        parts.append(text(score.title, RIGHT + 56, level + 4))
        parts.append(text(f"{score.accuracy:.2%}", WIDTH - 10, level + 4, "end"))
    lines = [
        line(name, "M" + "L".join(f"{x(n)} {y(a)}" for n, a in zip(steps, curve, strict=True)))
        for name, curve in curves.items()
    ]
    plot = tag("rect", x=LEFT, y=TOP, width=RIGHT - LEFT, height=BOTTOM - TOP)
    return tag(
        "svg",
        tag("title", curve_title(result)),
        tag("rect", width=WIDTH, height=HEIGHT, fill=theme.paper),
        tag("clipPath", plot, id="plot"),
        parts,
        tag("g", lines, clip_path="url(#plot)"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        width=WIDTH,
        height=HEIGHT,
        font_family=FONT,
        font_size=13,
    )
