"""Run a list of experts (a "pool") over a sequence, and collect their advice."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from dhviz.checks import check_order, check_size, shown
from dhviz.engine.advice import Advice, PPMAdvice, distinct_so_far, order_names
from dhviz.engine.losses import Loss, check_loss
from dhviz.engine.recorded_advice import RecordedAdvice
from dhviz.errors import InputError
from dhviz.limits import DEFAULT_GAMMA, MAX_EXPERTS, MAX_RUN_BYTES
from dhviz.paper.losses import ZERO_ONE
from dhviz.progress import part, reporting
from dhviz.rivals.catalogue import TITLES, PPMMixture, make, weights_under
from dhviz.rivals.online import Online
from dhviz.rivals.own import OwnExpert, fresh_copy, name_of
from dhviz.symbols import NO_SYMBOL, Floats, Ints, Progress, Symbol
from dhviz.traps import warn_caller

PPM = "ppm"  # stands for all the paper's experts, of order 0 to `order`
EXPERT_NAMES = (PPM, *TITLES)


def advice_of(
    pool: Iterable[object],
    codes: Ints,
    alphabet: list[Symbol],
    order: int,
    loss: Loss = ZERO_ONE,
    progress: Progress | None = None,
) -> Advice:
    """Run each expert of the pool over the sequence, and return what they said."""
    members = checked_pool(pool)
    order, loss = check_order(order), check_loss(loss)
    check_size(len(codes), len(alphabet), order)
    if members == (PPM,):
        return PPMAdvice(codes, alphabet, order, loss, progress, warns_if_slow=True)
    names = _names(members, order)
    _check_room(len(names), len(codes), len(alphabet))

    table = _AdviceTable(codes, alphabet, order, len(names))
    missed_when_right = ""
    for place, member in enumerate(members):
        report = part(progress, place, len(members))
        if not isinstance(member, str):
            own = OwnExpert(member, names[table.filled])
            table.add(own, report)
            own.warn_if_silent()
            missed_when_right = missed_when_right or own.missed_when_right
        elif member == PPM:
            table.add_ppm(None, report)
        else:
            # Advice must not depend on the run's γ and β, so an expert that is itself a mixture
            # uses the default γ and a tuned β.
            expert = make(member, order, length=len(codes), alphabet_size=len(alphabet))
            if isinstance(expert, PPMMixture):
                table.add_ppm(expert, report)
            else:
                table.add(expert, report)
    if missed_when_right:
        warn_caller(missed_when_right)
    return RecordedAdvice(
        codes,
        alphabet,
        order,
        loss,
        pool=members,
        names=names,
        probabilities=table.probabilities,
        tops=table.tops,
        nodes=table.nodes,
    )


def checked_pool(pool: object) -> tuple[object, ...]:
    """Return the pool as known names, and private copies of the caller's experts."""
    if isinstance(pool, str):
        pool = [name.strip() for name in pool.split(",")]
    if not isinstance(pool, list | tuple) or not 0 < len(pool) <= MAX_EXPERTS:
        raise InputError(
            f"experts must be a list of 1 to {MAX_EXPERTS} names or experts of your own, such as "
            f"['ppm', 'ctw', MyExpert], not {shown(pool)}."
        )
    named = [member for member in pool if isinstance(member, str)]
    for name in named:
        if name not in EXPERT_NAMES:
            known = ", ".join(EXPERT_NAMES)
            raise InputError(f"There is no expert called {shown(name)}. Try {known}.")
        if named.count(name) > 1:
            raise InputError(f"{name!r} is among the experts twice.")
    return tuple(member if isinstance(member, str) else fresh_copy(member) for member in pool)


def _names(members: Sequence[object], order: int) -> list[str]:
    """Return the experts' names. The user's own experts get a number if their name is taken."""
    titles = {PPM: order_names(order)} | {name: [title] for name, title in TITLES.items()}
    taken = {title for member in members if isinstance(member, str) for title in titles[member]}
    names: list[str] = []
    for member in members:
        if isinstance(member, str):
            names += titles[member]
            continue
        name, number = name_of(member), 1
        while name in taken or name in names:
            number += 1
            name = f"{name_of(member)} ({number})"
        names.append(name)
    return names


def _check_room(experts: int, length: int, distinct: int) -> None:
    # Allow 8 bytes for each probability, 8 more for its copy in the votes, and 100 at each step for
    # an expert's losses and weights.
    estimate = experts * length * (16 * distinct + 100)
    if estimate > MAX_RUN_BYTES:
        raise InputError(
            f"{experts} experts on {length:,} symbols, {distinct:,} distinct, would need about "
            f"{estimate / 2**30:.1f} GiB and the limit is {MAX_RUN_BYTES / 2**30:.0f} GiB. "
            "Take fewer symbols or fewer experts."
        )


class _AdviceTable:
    """Fills the tables of what each expert says, one expert after another."""

    def __init__(self, codes: Ints, alphabet: list[Symbol], order: int, experts: int) -> None:
        self.codes, self.alphabet, self.order = codes, alphabet, order
        self.probabilities = np.zeros((experts, len(codes) + 1, len(alphabet)))
        self.tops = np.full((experts, len(codes) + 1), NO_SYMBOL, np.int32)
        self.filled = 0
        self.nodes = 0

    def add(self, expert: Online, progress: Progress | None) -> None:
        """Fill the next row, by showing the expert one symbol at a time."""
        code_of = {symbol: code for code, symbol in enumerate(self.alphabet)}
        table, tops = self.probabilities[self.filled], self.tops[self.filled]
        seen = distinct_so_far(self.codes).tolist()
        for step, code in enumerate(reporting(self.codes.tolist(), progress), start=1):
            expert.update(self.alphabet[code])
            # In the order first seen.
            table[step, : seen[step]] = list(expert.distribution().values())
            tops[step] = code_of.get(expert.predict(), NO_SYMBOL)
        self.filled += 1
        self.nodes += expert.nodes

    def add_ppm(self, mixture: PPMMixture | None, progress: Progress | None) -> None:
        """Fill a row for each of the paper's experts, or one for their mixture, from arrays."""
        advice, tables = self._ppm
        tops = advice.tops
        if mixture:
            weights_at = weights_under(mixture, advice.losses, DEFAULT_GAMMA)
            tables = np.einsum("kn,knx->nx", weights_at, tables)[np.newaxis]
            tops = advice.vote(weights_at)[np.newaxis]
        rows = slice(self.filled, self.filled + len(tops))
        self.probabilities[rows], self.tops[rows], self.filled = tables, tops, rows.stop
        if progress:
            progress(len(self.codes), len(self.codes))

    @cached_property
    def _ppm(self) -> tuple[PPMAdvice, Floats]:
        _check_room(self.order + 1, len(self.codes), len(self.alphabet))
        advice = PPMAdvice(self.codes, self.alphabet, self.order)
        self.nodes += advice.nodes  # once, however many experts share the trie
        return advice, advice.all_probabilities()
