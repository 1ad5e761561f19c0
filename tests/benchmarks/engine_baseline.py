"""The engine's baseline: the same predictions from a plain Python loop over a dict trie.

It is meant to be fair. It keeps the context's nodes from step to step and never walks from the
root, works in floats, builds each expert's distribution from the one below, and keeps nothing
but the predictions. It shares no code with dhviz.
"""

import math

TIE = 1e-12


class Node:
    __slots__ = ("children", "count")

    def __init__(self):
        self.count = 0
        self.children = {}


def predictions(sequence, order=4, gamma=0.95):
    """The guess at each symbol, under the tuned β."""
    length = len(sequence) if gamma == 1 else (1 - gamma ** len(sequence)) / (1 - gamma)
    beta = 1 / (1 + math.sqrt(2 * math.log(order + 1) / length))
    root = Node()
    contexts = [root]  # the history's suffixes, shortest first
    losses = [0.0] * (order + 1)
    guesses = []
    for symbol in sequence:
        least = min(losses)
        weights = [beta ** (gamma * (loss - least)) for loss in losses]
        guess, tops = predict(contexts, weights) if root.count else (None, [None] * len(weights))
        guesses.append(guess)
        losses = [gamma * loss + (top != symbol) for loss, top in zip(losses, tops, strict=True)]
        longer = [root]
        for context in contexts:
            if symbol not in context.children:
                context.children[symbol] = Node()
            longer.append(context.children[symbol])
        for node in longer:
            node.count += 1
        contexts = longer[: order + 1]
    return guesses


def predict(contexts, weights):
    """The mixture's top symbol, and each expert's. The symbol seen first wins a tie."""
    total = sum(weights)
    probabilities = dict.fromkeys(contexts[0].children, 0.0)
    mixed = probabilities.copy()
    tops = []
    for order, weight in enumerate(weights):
        if order < len(contexts):  # in a short history, it says what the expert below says
            context = contexts[order]
            # P(x|u) = (N(ux) + P(x|u'))/N(u)
            for x, child in context.children.items():
                probabilities[x] += child.count
            probabilities = {x: p / context.count for x, p in probabilities.items()}
        tops.append(max(probabilities, key=probabilities.get))
        share = weight / total
        for x, p in probabilities.items():
            mixed[x] += share * p
    best = max(mixed.values())
    return next(x for x, p in mixed.items() if best - p < TIE), tops
