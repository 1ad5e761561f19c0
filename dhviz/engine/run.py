"""The result of predicting a whole sequence: the experts' advice, weighed with one γ and β."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dhviz.checks import check_whole
from dhviz.engine.advice import Advice, PPMAdvice
from dhviz.engine.bits import code_lengths
from dhviz.engine.mixture import Mixture, discounted_totals
from dhviz.engine.step import Step
from dhviz.errors import InputError
from dhviz.symbols import Floats, Symbol, read_only


class Run(Mixture):
    """The predictions, weights, losses and bounds for a whole sequence, from `dhviz.run`.

    Entry i of each list and array belongs to symbol i + 1. The arrays are read-only.

    Attributes
    ----------
    sequence, alphabet, length
        The symbols, the distinct ones in the order first seen, and the number of symbols.
    order, gamma, beta, is_tuned, expert_names
        The settings that were used, whether β is the tuned one, and the experts' names.
    predictions, hits, accuracy
        Each guess, whether it was right, and the fraction that were right.
    weights, losses, expert_loss
        Arrays of steps × experts: each expert's share of the vote, its loss at that step, and its
        discounted total loss.
    loss, best_expert_loss, regret
        The mixture's discounted loss, that of the best expert, and their difference.
    bound, regret_bound
        The paper's bound on the loss at each step, and its bound on the regret.
    nodes
        The size of the trie at the end.

    Examples
    --------
    >>> import dhviz
    >>> run = dhviz.run("abccdbcdcbcbc", order=2, gamma=0.9)
    >>> run.predictions[:4], run.weights.shape
    ([None, 'a', 'a', 'a'], (13, 3))
    """

    advice: Advice

    def __init__(self, advice: Advice, gamma: float, beta: float | None) -> None:
        super().__init__(advice, gamma, beta)
        # A copy, since remixed runs share the advice and the caller might sort this list.
        self.alphabet = list(advice.alphabet)
        self.nodes = advice.nodes
        self.guess_at = read_only(advice.vote(self.weights_at))  # codes, for steps 0 to N
        self.hits: NDArray[np.bool_] = read_only(self.guess_at[:-1] == advice.codes)
        self.accuracy = int(self.hits.sum()) / self.length

    @property
    def order(self) -> int:
        """The longest context that an expert uses."""
        return self.advice.order

    @property
    def is_ppm(self) -> bool:
        """True if the experts are exactly the paper's: one PPM expert for each order."""
        return isinstance(self.advice, PPMAdvice)

    @cached_property
    def sequence(self) -> list[Symbol]:
        """The symbols, as a list."""
        return list(self.between(0, self.length))

    @cached_property
    def predictions(self) -> list[Symbol | None]:
        """The guess at each symbol. The first is None, since nothing had been seen."""
        symbols = [*self.advice.alphabet, None]  # the code of "no prediction" is −1
        return [symbols[code] for code in self.guess_at[:-1].tolist()]

    @cached_property
    def mistakes(self) -> Floats:
        """The predictor's own misses, discounted like the losses. No bound covers them."""
        return read_only(discounted_totals(~self.hits, self.gamma)[1:])

    @cached_property
    def bits(self) -> Floats:
        """Each symbol's code length, −log₂ of its probability. The alphabet is taken as known."""
        if not self.is_ppm:
            raise InputError(
                "Bits are defined for the paper’s experts only, since others may give a symbol "
                "no probability at all. Run again without choosing other experts."
            )
        return read_only(code_lengths(self.advice.index, self.weights_at))

    def at(self, step: int) -> Step:
        """Return the `Step` that holds the trie, the weights and the next guess at one moment.

        Parameters
        ----------
        step
            How many symbols have been seen, from 0 to the length of the sequence.

        Examples
        --------
        >>> import dhviz
        >>> dhviz.run("abccdbcdcbcbc", order=2).at(13)
        <Step 13 of 13: predicts 'b'>
        """
        return Step(self, check_whole("step", step, 0, self.length))

    def between(self, start: int, stop: int) -> tuple[Symbol, ...]:
        """Return the symbols `sequence[start:stop]`, without building the whole list."""
        alphabet, codes = self.advice.alphabet, self.advice.codes
        return tuple(alphabet[code] for code in codes[start:stop].tolist())

    def __repr__(self) -> str:
        return (
            f"<Run of {self.length:,} symbols, {self.experts} experts, γ={self.gamma:g}, "
            f"β={self.beta:.4g}: accuracy {self.accuracy:.4f}>"
        )
