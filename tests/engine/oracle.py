"""The definitions, followed to the letter in exact fractions. It shares no code with dhviz.

There is no trie here: a count is a scan of the history, and an escape is computed in full.
"""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

TIE = Fraction(1, 10**12)


def substring_counts(history, depth):
    return Counter(
        tuple(history[start : start + length])
        for length in range(1, depth + 1)
        for start in range(len(history) - length + 1)
    )


def distributions(history, order):
    """P(x|u) for the experts of order 0 to `order`, with symbols in the order first seen."""
    count, seen = substring_counts(history, order + 1), list(dict.fromkeys(history))
    experts = [{x: Fraction(count[x,], len(history)) for x in seen}]
    for k in range(1, order + 1):
        shorter = experts[-1]
        if k > len(history):
            experts.append(shorter)
            continue
        u = tuple(history[-k:])
        escape = 1 - Fraction(sum(count[*u, y] for y in seen), count[u])
        experts.append({x: Fraction(count[*u, x], count[u]) + escape * shorter[x] for x in seen})
    return experts


def top(distribution):
    return max(distribution, key=distribution.get, default=None)


def zero_one(distribution, symbol):
    return int(top(distribution) != symbol)


def probability(distribution, symbol):
    return 1 - distribution.get(symbol, 0)


def brier(distribution, symbol):
    """Half the squared error: a loss that needs the whole distribution."""
    return (1 - 2 * distribution.get(symbol, 0) + sum(p * p for p in distribution.values())) / 2


class Totals(NamedTuple):
    weights: list
    loss: float
    expert_loss: list


def hedge(table, gamma, beta):
    """Algorithm 2 with the literal w, at steps 0 to N. For short tables only: w underflows."""
    w, loss, expert_loss = [1.0] * len(table[0]), 0.0, [0.0] * len(table[0])
    steps = []
    for row in [*table, None]:
        p = [each**gamma / sum(other**gamma for other in w) for each in w]
        steps.append(Totals(p, loss, expert_loss))
        if row is not None:
            loss = gamma * loss + sum(p_k * l_k for p_k, l_k in zip(p, row, strict=True))
            expert_loss = [gamma * old + l_k for old, l_k in zip(expert_loss, row, strict=True)]
            w = [w_k**gamma * beta ** float(l_k) for w_k, l_k in zip(w, row, strict=True)]
    return steps


def mixed(experts, weights):
    pairs = list(zip(map(Fraction, weights), experts, strict=True))
    return {x: sum(weight * expert[x] for weight, expert in pairs) for x in experts[0]}


def tied(distribution):
    """The symbols within 1e-12 of the top. The first is the prediction."""
    best = max(distribution.values(), default=0)
    return [x for x, p in distribution.items() if best - p < TIE]


def replay(sequence, order, gamma, beta, loss=zero_one):
    """For each step from 0 to N: the experts' distributions, the totals and the mixture."""
    advice = [distributions(sequence[:n], order) for n in range(len(sequence) + 1)]
    table = [
        [loss(expert, symbol) if expert else 1 for expert in experts]
        for experts, symbol in zip(advice, sequence, strict=False)
    ]
    return [
        (experts, totals, mixed(experts, totals.weights))
        for experts, totals in zip(advice, hedge(table, gamma, beta), strict=True)
    ]
