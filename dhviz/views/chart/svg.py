"""Draw a plotly figure dict as SVG, with no browser. It supports only what our charts use.

Positions are percentages of the plot, and offsets are pixels. So one drawing fits a box of any
size, without stretching its text or thickening its lines.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from markupsafe import Markup

from dhviz.symbols import Floats
from dhviz.ui.html import join, tag
from dhviz.views.chart.figure import FONT, Colour, Spec
from dhviz.views.style import ink_on

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_TAGS = {"<b>": '<tspan font-weight="700">', "<i>": '<tspan font-style="italic">'}
_LINE_HEIGHT = 15


def figure_svg(figure: Spec, width: int, height: int, title: str = "") -> Markup:
    """Return the whole figure as SVG of a fixed size, for a file or a still picture."""
    left, right, top, bottom = (figure["layout"]["margin"][side] for side in "lrtb")
    size = width - left - right, height - top - bottom
    plot = _Plot(figure, size, is_themed=False).parts()
    return tag(
        "svg.figure",
        title and tag("title", title),
        tag("rect", width=width, height=height, fill=Colour.PAPER),
        tag("svg", plot, x=left, y=top, width=size[0], height=size[1], overflow="visible"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=width,
        height=height,
        font_family=FONT,
        font_size=12,
    )


def plot_svg(figure: Spec) -> Markup:
    """Return the plot area as SVG that fills its box, with its labels in the margins outside."""
    return tag("svg.drawn", _Plot(figure, (1000, 1000), is_themed=True).parts())


class _Plot:
    def __init__(self, figure: Spec, size: tuple[int, int], is_themed: bool) -> None:
        self.layout, self.traces = figure["layout"], figure["data"]
        self.width, self.height, self.is_themed = *size, is_themed

    def parts(self) -> Markup:
        axes = [name.replace("axis", "") for name in self.layout if name[1:5] == "axis"]
        shapes = self.layout["shapes"]
        return join(
            map(self.axis, axes),
            (self.shape(each) for each in shapes if each.get("layer") == "below"),
            (self.panel(axis) for axis in axes if axis != "x"),
            (self.shape(each) for each in shapes if each.get("layer") != "below"),
            map(self.annotation, self.layout["annotations"]),
            self.layout["showlegend"] and self.legend(),
        )

    def spec_of(self, axis: str) -> Spec:
        spec: Spec = self.layout[f"{axis[0]}axis{axis[1:]}"]
        return spec

    def along(self, axis: str, values: Any) -> Floats:
        """Return the values' positions on an axis, from 0 at its low end to 1 at its high end."""
        low, high = self.spec_of(axis)["range"]
        shares: Floats = (np.asarray(values, float) - low) / (high - low)
        return shares

    def x(self, value: float, ref: str = "x") -> str:
        return f"{value if ref == 'paper' else float(self.along(ref, value)):.2%}"

    def y(self, value: float, ref: str) -> str:
        if ref != "paper":
            bottom, top = self.spec_of(ref).get("domain", (0, 1))
            value = bottom + (top - bottom) * float(self.along(ref, value))
        return f"{1 - value:.2%}"

    def paint(self, colour: str) -> str:
        return Colour.variable(colour) if self.is_themed else colour

    def stroke(self, line: Spec) -> Spec:
        dash = line.get("dash", "solid")
        return {
            "stroke": self.paint(line.get("color", "none")),
            "stroke_width": line.get("width", 1),
            "stroke_dasharray": None if dash == "solid" else dash.replace("px", ""),
        }

    def text(
        self, words: object, x: str, y: str, colour: str = Colour.MUTED, **more: Any
    ) -> Markup:
        return tag("text", words, x=x, y=y, fill=self.paint(colour), **more)

    def axis(self, axis: str) -> Iterator[Markup]:
        spec = self.spec_of(axis)
        if not spec.get("visible", True) or not spec.get("showticklabels", True):
            return
        values = spec.get("tickvals", ())
        texts = spec.get("ticktext") or [_tick(value, spec["tickformat"]) for value in values]
        for value, text in zip(values, texts, strict=True):
            if axis == "x":
                yield self.text(text, self.x(value), "100%", dy=16, text_anchor="middle")
                continue
            y = self.y(value, axis)
            yield self.text(text, "0", y, dx=-5, dy=4, text_anchor="end")
            if spec["showgrid"]:
                colour = Colour.MUTED if value == 0 and spec["zeroline"] else Colour.GRID
                yield tag("line", x1=0, x2="100%", y1=y, y2=y, stroke=self.paint(colour))

    def panel(self, axis: str) -> Markup:
        """Draw the traces of one y axis. Lines stretch with the panel, and stop at its edges."""
        bottom, top = self.spec_of(axis).get("domain", (0, 1))
        height = round(self.height * (top - bottom))
        marks: list[Markup] = []
        paths, stacked = [], 0.0
        for trace in (each for each in self.traces if each.get("yaxis", "y") == axis):
            if trace["type"] != "scatter":
                marks += (self.bars if trace["type"] == "bar" else self.cells)(trace, axis)
                continue
            x, y = np.array(trace["x"], float), np.array(trace["y"], float)
            if trace.get("line", {}).get("shape") == "vh":
                x, y = np.repeat(x, 2)[:-1], np.repeat(y, 2)[1:]
            if "stackgroup" in trace or trace.get("fill") == "tozeroy":
                # Outline the area: left to right along its top, then back along its base.
                below = stacked if "stackgroup" in trace else 0.0
                stacked = below + y
                x, y = (
                    np.concatenate([x, x[::-1]]),
                    np.concatenate([stacked, (below + 0 * y)[::-1]]),
                )
            if "lines" in trace["mode"]:
                across, down = self.width * self.along("x", x), height * (1 - self.along(axis, y))
                paths.append(self.path(trace, across, down.clip(-height, 2 * height)))
            if "markers" in trace["mode"] and "visible" not in trace:
                marks.append(self.markers(trace, axis))
        box = {"y": f"{1 - top:.2%}", "height": f"{top - bottom:.2%}", "width": "100%"}
        stretch = {"viewBox": f"0 0 {self.width} {height}", "preserveAspectRatio": "none"}
        return join(bool(paths) and tag("svg", paths, **box, **stretch), marks)

    def path(self, trace: Spec, across: Floats, down: Floats) -> Markup:
        points = np.column_stack([across, down]).round().astype(int)
        moves = " ".join(map(str, np.diff(points, axis=0, prepend=0).ravel().tolist()))
        return tag(
            "path." + ("band" if "fillcolor" in trace else "line"),
            d="m" + moves.replace(" -", "-"),  # relative moves make the shortest path text
            fill=self.paint(trace.get("fillcolor", "none")),
            **self.stroke(trace["line"]),
            stroke_linejoin="round",
            vector_effect="non-scaling-stroke",
            visibility="hidden" if "visible" in trace else None,
            **_pointable(trace.get("meta")),
        )

    def markers(self, trace: Spec, axis: str) -> Markup:
        marker = trace["marker"]
        circles = (
            tag("circle", cx=self.x(x), cy=self.y(y, axis), r=marker["size"] / 2)
            for x, y in zip(trace["x"], trace["y"], strict=True)
        )
        colour = marker.get("color") or trace["line"]["color"]
        return tag(
            "g.points", circles, fill=self.paint(colour), **self.stroke(marker.get("line", {}))
        )

    def box(self, x0: float, x1: float, y0: float, y1: float, axis: str) -> Spec:
        """Return the SVG attributes of a rectangle between two corners."""
        bottom, top = self.spec_of(axis).get("domain", (0, 1))
        width, height = np.ptp(self.along("x", [x0, x1])), np.ptp(self.along(axis, [y0, y1]))
        size = {"width": f"{width:.3%}", "height": f"{height * (top - bottom):.2%}"}
        return {"x": self.x(x0), "y": self.y(y1, axis), **size}

    def bars(self, trace: Spec, axis: str) -> Iterator[Markup]:
        columns = trace["base"], trace["x"], trace["marker"]["color"], trace["meta"]
        for start, length, colour, name in zip(*columns, strict=True):
            place = self.box(start, start + length, -0.5, 0.5, axis)
            yield tag("rect.band", **place, fill=colour, **_pointable(name))

    def cells(self, trace: Spec, axis: str) -> Iterator[Markup]:
        """Draw a heatmap. A click on a cell sends its `customdata` as the action "point"."""
        places, colours = zip(*trace["colorscale"], strict=True)
        channels = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]).T
        for (row, column), value in np.ndenumerate(trace["z"]):
            share = (value - trace["zmin"]) / (trace["zmax"] - trace["zmin"])
            fill = "#" + bytes(int(np.interp(share, places, each)) for each in channels).hex()
            place = self.box(column - 0.5, column + 0.5, row - 0.5, row + 0.5, axis)
            look = {"dy": 4, "font_size": 10.5, "text_anchor": "middle", "fill": ink_on(fill)}
            yield tag(
                "g",
                tag("rect", **place, fill=fill, stroke=self.paint(Colour.PAPER)),
                tag(
                    "text",
                    trace["text"][row][column],
                    x=self.x(column),
                    y=self.y(row, axis),
                    **look,
                ),
                data_point=" ".join(map(str, trace["customdata"][row][column].values())),
            )

    def shape(self, shape: Spec) -> Markup:
        if shape["type"] == "rect":  # as wide as the plot
            size = {"width": "100%", "height": f"{shape['y1'] - shape['y0']:.2%}"}
            top = self.y(shape["y1"], "paper")
            return tag("rect", y=top, **size, fill=self.paint(shape["fillcolor"]))
        ends = {"y1": self.y(shape["y0"], "paper"), "y2": self.y(shape["y1"], "paper")}
        if shape.get("xsizemode") == "pixel":  # the stroke from a line's end to its label
            line = tag("line", x1=shape["x0"], x2=shape["x1"], **ends, **self.stroke(shape["line"]))
            return tag("svg.beside", line, x=self.x(shape["xanchor"], "paper"), overflow="visible")
        across = {"x1": self.x(shape["x0"]), "x2": self.x(shape["x1"])}
        return tag("line", **across, **ends, **self.stroke(shape["line"]))

    def annotation(self, label: Spec) -> Markup:
        lines = label["text"].split("<br>")
        above = {"top": 0, "middle": 0.5, "bottom": 1}[label["yanchor"]] * len(lines)
        first = 11 - above * _LINE_HEIGHT - label.get("yshift", 0)  # the first line's baseline
        x, y = self.x(label["x"], label["xref"]), self.y(label["y"], label["yref"])
        look = {"text_anchor": _ANCHORS[label["xanchor"]], **_pointable(label.get("name"))}
        colour, dx = label["font"]["color"], label.get("xshift", 0)
        if label.get("textangle"):
            look = {"text_anchor": "middle", "transform": f"translate({dx + 11}) rotate(-90)"}
            words = self.text(markup_of(lines[0]), "0", "0", colour, **look)
            return tag("svg", words, x=x, y=y, overflow="visible")
        look["class"] = "beside" if is_beside(label) else "inside" if 0 < label["y"] < 1 else None
        return join(
            self.text(markup_of(line), x, y, colour, dx=dx, dy=first + i * _LINE_HEIGHT, **look)
            for i, line in enumerate(lines)
        )

    def legend(self) -> Markup:
        listed = [each for each in self.traces if each.get("showlegend", True)]
        listed.sort(key=lambda each: each.get("legendrank", 0))
        rows = []
        for row, trace in enumerate(listed):
            y, area = 10 + 20 * row, {"color": trace.get("fillcolor"), "width": 10}
            look = self.stroke(area if "fillcolor" in trace else trace["line"])
            name = self.text(markup_of(trace["name"]), "46", str(y + 4), Colour.INK)
            rows += [tag("line", x1=12, x2=40, y1=y, y2=y, **look), name]
        return tag("svg.beside", rows, x="100%", overflow="visible")


def is_beside(label: Spec) -> bool:
    """Return True if an annotation is in the right margin, which narrow charts hide."""
    return bool(label["x"] == 1 and label.get("xshift", 0) > 0)


def markup_of(text: str) -> Markup:
    """Convert Plotly's <b> and <i> to SVG. Users' text must already have been escaped."""
    return Markup(re.sub("</?[bi]>", lambda found: _TAGS.get(found[0], "</tspan>"), text))


def _pointable(name: str | None) -> Spec:
    return {"data_id": name, "data_uses": name}


def _tick(value: float, form: str) -> str:
    if form.endswith("%"):
        return format(value, form)
    if form == "~s" and abs(value) >= 1000:
        return f"{value / 1000:g}k".replace("-", "−")
    return (f"{value:,.0f}" if form == ",d" else f"{value:g}").replace("-", "−")
