"""Each algorithm's lead over Discounted HEDGE, drawn as an interval."""

from markupsafe import Markup

from dhviz.experiments.comparison import OURS, Comparison, Score
from dhviz.experiments.hindsight import BEST_ORDER
from dhviz.experiments.luck import Lead
from dhviz.ui.html import join, tag
from dhviz.views.chart.figure import round_ticks

CLOSE = "too close to call"
# A lead goes off the axis if it is over this many times as far from 0 as the three nearest
# intervals reach.
FAR = 6


def leads_of(result: Comparison) -> dict[str, Lead]:
    """Return each other algorithm's lead over Discounted HEDGE, best first, if it has one."""
    scores = result.algorithms
    return {name: lead for name in result.ranking if name != OURS and (lead := scores[name].lead)}


def span_of(leads: dict[str, Lead]) -> tuple[float, float]:
    """Return the ends of an axis that holds 0 and every interval but the far-off ones."""
    limit = FAR * max(sorted(max(-lead.low, lead.high) for lead in leads.values())[:3])
    low = high = pad = 0.0
    for lead in sorted(leads.values(), key=lambda lead: (lead.is_clear, abs(lead.difference))):
        # A dot that falls on the axis needs room for its whole bar.
        if not lead.is_clear or min(-limit, low - pad) <= lead.difference <= max(limit, high + pad):
            low, high = min(low, lead.low), max(high, lead.high)
            pad = 0.06 * (high - low)
    return low - pad, high + pad


def points(value: float) -> str:
    """Write a difference in accuracy as percentage points, with its sign even if it is tiny.

    >>> points(0.0129), points(-0.00001), points(0)
    ('+1.29', '−0.00', '0')
    """
    return f"{100 * value:+.2f}".replace("-", "−") if abs(value) > 1e-12 else "0"


def outcome(lead: Lead) -> str:
    return CLOSE if not lead.is_clear else "ahead" if lead.low > 0 else "behind"


def leads_table(result: Comparison) -> Markup:
    """Draw a row for each algorithm, best first. With too little data, it has no intervals."""
    leads = leads_of(result)
    span = span_of(leads) if leads else None
    rows = (_row(name, result.algorithms[name], span) for name in result.ranking)
    heads = (
        tag("th", "algorithm", scope="col"),
        tag("th", "accuracy", scope="col"),
        span and tag("th.gap", _heading(span), scope="col"),
        (tag("th.spent", head, scope="col") for head in ("seconds", "nodes")),
    )
    table = tag("table.facts", tag("thead", tag("tr", heads)), tag("tbody", rows))
    return tag("div.leads" + ".bare" * (not leads), table)


def _heading(span: tuple[float, float]) -> Markup:
    ticks = (
        tag(
            "span",
            f"{100 * tick:+g}".replace("-", "−") if tick else 0,
            style=_left_style(tick, span),
        )
        for tick in round_ticks(*span, 5)
    )
    words = tag("span", "lead over Discounted HEDGE, in points")
    return tag("div", words, tag("div.track.ticks", ticks, aria_hidden="true"))


def _row(name: str, score: Score, span: tuple[float, float] | None) -> Markup:
    gap = None
    if span and score.lead:
        words, marks = (None, None) if name == OURS else _interval(score.lead, span)
        track = tag(
            "div.track", tag("i.zero", style=_left_style(0, span)), marks, aria_hidden="true"
        )
        gap = tag("td.gap", tag("div", tag("span", words), track))
    return tag(
        {OURS: "tr.ours", BEST_ORDER: "tr.hindsight"}.get(name, "tr"),
        tag("th", score.title, scope="row"),
        tag("td", f"{score.accuracy:.2%}"),
        gap,
        tag("td.spent", f"{score.seconds:.3f}"),
        tag("td.spent", f"{score.nodes:,}"),
    )


def _interval(lead: Lead, span: tuple[float, float]) -> tuple[Markup, Markup]:
    """Return a lead in words, and as a dot on a bar or an arrow that points off the axis."""
    difference, low, high = lead
    words = join(
        tag("b", points(difference)),
        " ",
        tag("span.ends", f"{points(low)} to {points(high)}"),
        " ",
        tag("em" if lead.is_clear else "em.close", outcome(lead)),
    )
    if not span[0] <= difference <= span[1]:
        return words, tag("i.far-left", "←") if difference < 0 else tag("i.far-right", "→")
    kind = ".clear" * lead.is_clear
    ends = f"{_left_style(low, span)};right:{1 - _position(high, span):.2%}"
    return words, join(
        tag(f"i.range{kind}", style=ends), tag(f"i.dot{kind}", style=_left_style(difference, span))
    )


def _position(value: float, span: tuple[float, float]) -> float:
    return min(max((value - span[0]) / (span[1] - span[0]), 0), 1)


def _left_style(value: float, span: tuple[float, float]) -> str:
    return f"left:{_position(value, span):.2%}"


def leads_text(result: Comparison, width: int = 21) -> str:
    """Return the leads and their intervals as text, for a terminal."""
    leads = leads_of(result)
    if not leads:
        return ""
    span, rows = span_of(leads), ["Lead over Discounted HEDGE, in points, with its 95% interval"]
    for name, lead in leads.items():
        zero, dot, low, high = (round(_position(value, span) * (width - 1)) for value in (0, *lead))
        # Rounding must not bring a clear lead up to the line at 0.
        dot += (dot == zero and lead.is_clear) * (1 if lead.difference > 0 else -1)
        track = ["-" if low <= place <= high else " " for place in range(width)]
        track[zero] = "|" if lead.is_clear else "+"
        track[dot] = "<" if lead.difference < span[0] else ">" if lead.difference > span[1] else "o"
        difference, start, end = map(points, lead)
        figures = f"{difference:>7} {start:>7} to {end:<7}"
        rows.append(f"{result.algorithms[name].title:<17}{figures}{''.join(track)} {outcome(lead)}")
    return "\n".join(rows)
