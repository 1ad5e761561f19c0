"""Draw the game's latest presses, its score, and the predictor's lead over chance."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil

from markupsafe import Markup

from dhviz.teaching.match import GOAL, Match, luck_limit
from dhviz.ui.html import join, tag

RECENT = 24
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 600, 320, 40, 18, 12, 60


def recent_presses(match: Match) -> Markup:
    slots: list[Markup] = []
    for key, guess in zip(match.presses[-RECENT:], match.guesses[-RECENT:], strict=True):
        outcome, sign = ("hit", "✓") if guess == key else ("miss", "✗")
        below = tag(f"span.{outcome}", tag("i", sign), guess) if guess else tag("span", "–")
        slots.append(tag("li.slot", tag("b", key), below, style=f"order:-{len(slots)}"))
    rails = tag("div.rails", tag("span", "you"), tag("span", "guess"))
    past = tag("ol.past", slots, aria_label="Your latest presses, with the guess at each")
    return tag("div.tape", rails, past)


def score(match: Match, has_peeked: bool) -> Markup:
    caught, presses = match.caught, len(match.presses)
    hits, guesses = sum(caught), len(caught)
    figures = {
        "caught": f"{hits} of {guesses}",
        "its hit rate": f"{hits / guesses:.0%}" if guesses else "–",
        "by chance": "50%",
        "presses": f"{presses} of {GOAL}" if presses <= GOAL else f"{presses:,}",
    }
    tiles = (tag("div", tag("dt", name), tag("dd", figure)) for name, figure in figures.items())
    # Announce only every tenth score, since a screen reader could not keep up with them all.
    heard = guesses - guesses % 10
    spoken = heard > 0 and f"Caught {sum(caught[:heard])} of {heard}."
    return join(
        tag("dl", tiles),
        tag("p", judgement(caught, has_peeked)),
        tag("p.game-spoken", spoken, role="status"),
    )


def judgement(caught: Sequence[bool], has_peeked: bool) -> str:
    if has_peeked:
        return "You have peeked. Whoever knows the guess can make it miss every time."
    leads, guesses = _leads(caught), len(caught)
    if guesses < luck_limit(guesses):
        return "It is too early to tell skill from luck."
    outside = [n for n, lead in enumerate(leads) if abs(lead) >= luck_limit(n)]
    if not outside:
        needed = ceil((guesses + luck_limit(guesses)) / 2)
        return f"That could be luck. To show a habit, it would need {needed} of {guesses}."
    is_ahead = leads[outside[-1]] > 0
    if outside[-1] < guesses:
        earlier = "it had found your habits" if is_ahead else "you were outwitting it"
        return f"At guess {outside[-1]}, {earlier}. The score is now back in the band."
    verdict = "It has found your habits." if is_ahead else "You are outwitting it."
    return f"{verdict} A fair coin leaves the band on this side in under 2.5% of games."


def _leads(caught: Sequence[bool]) -> list[int]:
    """Return the predictor's hits minus its misses, after 0, 1, 2, … guesses."""
    return [0, *accumulate(1 if is_hit else -1 for is_hit in caught)]


def lead_chart(caught: Sequence[bool]) -> Markup:
    """Draw the predictor's lead, in the band that luck can explain."""
    leads = _leads(caught)
    span = GOAL * (max(len(caught) - 1, 0) // GOAL + 1)
    reach = 10 * (int(max(1.2 * luck_limit(span), *map(abs, leads))) // 10 + 1)

    def x(n: float) -> float:
        return round(LEFT + n / span * (WIDTH - LEFT - RIGHT), 1)

    def y(lead: float) -> float:
        return round(TOP + (reach - lead) / (2 * reach) * (HEIGHT - TOP - BOTTOM), 1)

    edge = [(n, luck_limit(n)) for n in (span * (i / 20) ** 2 for i in range(21))]
    edge += [(n, -lead) for n, lead in reversed(edge)]
    return tag(
        "svg",
        tag("polygon.band", points=" ".join(f"{x(n)},{y(lead)}" for n, lead in edge)),
        tag("path.even", d=f"M{x(0)} {y(0)}H{x(span)}"),
        (tag("text.end", f"{v:+}".replace("-", "−") if v else 0, x=LEFT - 6, y=y(v))
         for v in (-reach, 0, reach)),
        (tag("text.middle", n, x=x(n), y=HEIGHT - 34) for n in range(0, span + 1, span // 4)),
        tag("text.middle", "guesses", x=x(span / 2), y=HEIGHT - 9),
        tag("text", "↑ predictor ahead (hits − misses)", x=LEFT + 8, y=y(reach)),
        tag("text", "↓ you ahead", x=LEFT + 8, y=y(-reach)),
        tag("text.end", "a fair coin stays inside in over 95% of games", x=x(span) - 8,
            y=y(-luck_limit(span) / 3)),
        tag("polyline.lead", points=" ".join(f"{x(n)},{y(v)}" for n, v in enumerate(leads))),
        tag("circle", cx=x(len(caught)), cy=y(leads[-1]), r=4),
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        role="img",
        aria_label=f"The predictor’s hits less its misses: {leads[-1]} after {len(caught)} guesses",
    )  # fmt: skip
