"""The bound experiment: a row of panels for each pool, and a column for each γ."""

from markupsafe import Markup

from dhviz.experiments.bound import BoundExperiment, Cell
from dhviz.ui.html import tag
from dhviz.views.chart import figure
from dhviz.views.chart.figure import Colour, Spec
from dhviz.views.style import decimal


def bound_chart(result: BoundExperiment) -> Spec:
    pools = list(dict.fromkeys(k for k, _ in result.cells))
    gammas = list(dict.fromkeys(gamma for _, gamma in result.cells))
    layout = figure.frame(left=58, right=16, top=50, bottom=26)
    layout |= {
        "showlegend": True,
        "legend": {"orientation": "h", "yref": "container", "y": 1, "yanchor": "top", "x": 0},
        "hovermode": "x unified",
    }
    length, steps = int(result.steps[-1]), result.steps.tolist()
    # The bounds start far above 1, while L̃(n) is small, so scale the axis to the second half of
    # the run.
    settled = result.steps >= length / 2
    top = 1.08 * max(1, *(float(c.theorem_bound[settled].max()) for c in result.cells.values()))
    data: list[Spec] = []
    for number, ((k, gamma), cell) in enumerate(result.cells.items(), start=1):
        row, column = pools.index(k), gammas.index(gamma)
        across = [(column + 0.04) / len(gammas), (column + 0.96) / len(gammas)]
        up = [(len(pools) - row - share) / len(pools) for share in (1, 0.17)]
        suffix = str(number) if number > 1 else ""
        x, y = f"x{suffix}", f"y{suffix}"
        layout[f"xaxis{suffix}"] = figure.fixed_axis(
            0,
            length,
            domain=across,
            anchor=y,
            tickvals=figure.round_ticks(0, length, 3, least_gap=1),
            tickformat=",d",
            showticklabels=row == len(pools) - 1,
            showspikes=False,
            showline=True,
            linecolor=Colour.GRID,
        )
        layout[f"yaxis{suffix}"] = figure.fixed_axis(
            0,
            top,
            domain=up,
            anchor=x,
            tickvals=figure.round_ticks(0, top, 4),
            showgrid=True,
            gridcolor=Colour.GRID,
            showticklabels=column == 0,
            title={"text": f"{k} experts" if column == 0 else "", "font": {"color": Colour.INK}},
        )
        title = f"γ = {figure.rate(gamma)}, β = {figure.rate(cell.beta)}"
        layout["annotations"].append(
            figure.label(title, across[0], up[1], Colour.INK, yanchor="bottom", yshift=2)
        )
        place = {"type": "scatter", "mode": "lines", "x": steps, "xaxis": x, "yaxis": y}
        data += [{**place, **line, "showlegend": number == 1} for line in _lines(cell)]
    layout["annotations"].append(figure.step_title("step"))
    return {"data": data, "layout": layout}


def _lines(cell: Cell) -> list[Spec]:
    lines = (
        ("mean loss / L̃", cell.loss, Colour.INK, 2, "solid"),
        ("loss bound / L̃", cell.bound, Colour.BOUND, 2, "6px,3px"),
        ("(L* + regret bound) / L̃", cell.theorem_bound, Colour.BEST, 1.5, "2px,3px"),
        ("most that can be lost", 0 * cell.loss + 1, Colour.MUTED, 0.7, "solid"),
    )
    return [
        {
            "name": name,
            "legendgroup": name,
            "y": figure.numbers(values),
            "line": {"color": colour, "width": width, "dash": dash},
        }
        for name, values, colour, width, dash in lines
    ]


def margins_table(result: BoundExperiment) -> Markup:
    """Return a table of each panel's smallest margin, laid out as the panels are."""
    pools = dict.fromkeys(k for k, _ in result.cells)
    gammas = dict.fromkeys(gamma for _, gamma in result.cells)
    heads = ["experts", *(f"γ = {figure.rate(gamma)}" for gamma in gammas)]
    rows = (
        tag(
            "tr",
            tag("th", k, scope="row"),
            (tag("td", decimal(result.cells[k, gamma].margin.value, 2)) for gamma in gammas),
        )
        for k in pools
    )
    return tag(
        "table.facts",
        tag("caption", "Smallest margin (loss bound − loss) in any single run"),
        tag("thead", tag("tr", (tag("th", head, scope="col") for head in heads))),
        tag("tbody", rows),
    )


def bound_verdict(result: BoundExperiment) -> str:
    cell = result.tightest
    value, run, step = cell.margin
    relative = min(result.cells.values(), key=lambda each: each.normalised_margin)
    outcome = "held at every step of" if value >= 0 else "failed in at least one of"
    return (
        f"The loss bound {outcome} {result.runs:,} run{'s' * (result.runs != 1)}. "
        f"The smallest margin was {decimal(value)} ({_name(cell)}; run {run:,}, step {step:,}). "
        f"Divided by L̃, the smallest was {decimal(relative.normalised_margin.value, 4)} "
        f"({_name(relative)})."
    )


def bound_setting(result: BoundExperiment) -> str:
    return (
        f"Means over samples of {result.steps[-1]:,} symbols, drawn from an order-{result.order} "
        f"trie that was trained on {result.trained_on:,}. "
        "L̃ is the most that can be lost, so a bound above 1 says nothing. "
        "The chart is divided by L̃, which grows with γ and shrinks the gap; the table is not."
    )


def _name(cell: Cell) -> str:
    return f"{cell.experts} experts, γ = {figure.rate(cell.gamma)}"
