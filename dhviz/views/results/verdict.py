"""Sentences that say what a comparison found, and how its intervals were computed."""

from dhviz.experiments.comparison import BASELINE, OURS, Comparison
from dhviz.experiments.hindsight import BEST_ORDER
from dhviz.experiments.luck import ENOUGH_SEQUENCES, ENOUGH_SYMBOLS, Lead, blocks_for
from dhviz.rivals import PAPER_RIVALS
from dhviz.views.results.leads import CLOSE, leads_of

HINDSIGHT = (
    " The row in hindsight is the one order that missed least on a sequence. It is chosen "
    "afterwards, which flatters it: mixing saves us from having to choose."
)


def method(result: Comparison) -> str:
    """Return a note that explains how the intervals were computed."""
    count, blocks = len(result.lengths), blocks_for(min(result.lengths.values()))
    if sum(result.lengths.values()) < ENOUGH_SYMBOLS:
        return f"Telling a lead from luck takes at least {ENOUGH_SYMBOLS} symbols."
    between = f"{blocks} blocks of {'the' if count == 1 else 'each'} sequence"
    if count >= ENOUGH_SEQUENCES:
        between = f"the {count:,} sequences"
    return (
        f"Each 95% interval comes from how the lead varies between {between}. "
        "Where it includes 0, luck could explain the gap."
    ) + HINDSIGHT * (BEST_ORDER in result.algorithms)


def verdict(result: Comparison) -> str:
    """Return a few sentences on whether Discounted HEDGE is as good as its best rival here."""
    scores, leads = result.algorithms, leads_of(result)
    rivals = [name for name in result.ranking if name in PAPER_RIVALS]
    if OURS not in scores or not rivals:
        return ""
    ours, best = scores[OURS], scores[rivals[0]]
    text = (
        f"Discounted HEDGE is {_gap(ours.accuracy - best.accuracy)} the best of the paper’s "
        f"rivals here, {best.title}: {_luck_verdict(best.lead)}."
    )
    # A rival with a smaller lead can have a narrower interval, and so another verdict.
    for name in rivals[1:] if leads else ():
        if leads[name].low > 0 and not leads[rivals[0]].is_clear:
            text += f" {scores[name].title} is clearly ahead of Discounted HEDGE."
            break
        if not leads[name].is_clear and leads[rivals[0]].high < 0:
            text += f" Against {scores[name].title} it is {CLOSE}."
            break
    if BASELINE in scores and (gap := scores[BASELINE].accuracy - ours.accuracy) > 0:
        call = _luck_verdict(scores[BASELINE].lead)
        text += f" Repeating the last symbol is {_gap(gap)} Discounted HEDGE: {call}."
    return text


def _luck_verdict(lead: Lead | None) -> str:
    if lead is None:
        return "too few symbols to call"
    return "more than luck would explain" if lead.is_clear else CLOSE


def _gap(lead: float) -> str:
    if abs(lead) < 1e-12:
        return "level with"
    size = f"{100 * abs(lead):.2f} points" if abs(lead) >= 1e-4 else "under 0.01 points"
    return f"{size} {'ahead of' if lead > 0 else 'behind'}"
