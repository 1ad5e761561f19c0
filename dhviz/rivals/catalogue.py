"""Every predictor by name: online, or over a whole sequence."""

from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType

from dhviz.checks import check_beta, check_gamma, check_order, check_whole, shown
from dhviz.engine.advice import PPMAdvice
from dhviz.engine.mixture import Mixture
from dhviz.errors import InputError
from dhviz.paper.bounds import tuned_beta
from dhviz.paper.predictor import Predictor
from dhviz.progress import part, reporting
from dhviz.rivals.lz import LZ78, ActiveLeZi, LeZiUpdate
from dhviz.rivals.mixers import (
    AdaHedge,
    AdaptiveMPP,
    ErrorWeights,
    FixedShare,
    MixedPPM,
    Mixer,
    weights_over,
)
from dhviz.rivals.online import Online
from dhviz.rivals.simple import DependencyGraph, RepeatLast
from dhviz.symbols import Floats, Progress, Symbol, encode

NAMES: Mapping[str, str] = MappingProxyType(
    {
        "lz78": "LZ78",
        "lezi-update": "LeZi Update",
        "active-lezi": "Active LeZi",
        "dependency-graph": "Dependency Graph",
        "ewppm": "ewPPM",
        "adaptive-mpp": "Adaptive MPP",
        "discounted-hedge": "Discounted HEDGE",
        "fixed-share": "Fixed Share",
        "adahedge": "AdaHedge",
        "repeat-last": "Repeat last",
    }
)
PAPER_RIVALS = tuple(NAMES)[:6]

# These have no use for order, γ or β. All the others weigh the paper's experts.
STANDALONE: dict[str, Callable[[], Online]] = {
    "lz78": LZ78,
    "lezi-update": LeZiUpdate,
    "active-lezi": ActiveLeZi,
    "dependency-graph": DependencyGraph,
    "repeat-last": RepeatLast,
}


def make(
    name: str,
    order: int = 4,
    gamma: float = 0.95,
    beta: float | None = None,
    length: int | None = None,
) -> Online:
    """A fresh online predictor.

    Discounted HEDGE and Fixed Share need `beta`, or the sequence's `length` to tune it for.

    >>> predictor = make("active-lezi")
    >>> for symbol in "aaababbbbbaabccddcbaaaa":
    ...     predictor.update(symbol)
    >>> predictor.predict(), predictor.nodes
    ('a', 25)
    """
    _check(name, order, gamma, beta)
    if length is not None:
        check_whole("length", length, 1)
    if name in STANDALONE:
        return STANDALONE[name]()
    if name == "discounted-hedge":
        return Predictor(order, gamma, _beta(name, order + 1, gamma, beta, length))
    return MixedPPM(order, _mixer(name, order + 1, gamma, beta, length))


def predictions(
    name: str,
    sequence: Iterable[Symbol],
    order: int = 4,
    gamma: float = 0.95,
    beta: float | None = None,
    progress: Progress | None = None,
) -> tuple[list[Symbol | None], int]:
    """The guess at each symbol, as `make` would give them but sooner, and the nodes at the end.

    >>> predictions("repeat-last", "abb")
    ([None, 'a', 'b'], 0)
    """
    _check(name, order, gamma, beta)
    codes, alphabet = encode(sequence)
    if name in STANDALONE:
        predictor, guesses = STANDALONE[name](), []
        for code in reporting(codes.tolist(), progress):
            guesses.append(predictor.predict())
            predictor.update(alphabet[code])
        return guesses, predictor.nodes
    # The experts' advice comes from arrays. A loop is left only where the mixer needs one.
    advice = PPMAdvice(codes, alphabet, order, progress=part(progress, 0, 2))
    weights_at = weights_under(name, advice.losses, gamma, beta, part(progress, 1, 2))
    symbols = [*alphabet, None]  # the code of "no prediction" is −1
    return [symbols[code] for code in advice.vote(weights_at)[:-1].tolist()], advice.nodes


def weights_under(
    name: str, losses: Floats, gamma: float, beta: float | None, progress: Progress | None = None
) -> Floats:
    """K × (N + 1): the weights that the named mixer gives, on N × K losses."""
    length, experts = losses.shape
    if name != "discounted-hedge":
        mixer = _mixer(name, experts, gamma, beta, length)
        return weights_over(mixer, reporting(losses, progress)).T
    weights_at = Mixture(losses, gamma, beta).weights_at
    if progress:
        progress(length, length)
    return weights_at


def _check(name: str, order: int, gamma: float, beta: float | None) -> None:
    if not isinstance(name, str) or name not in NAMES:
        raise InputError(f"There is no predictor called {shown(name)}. Try {', '.join(NAMES)}.")
    check_order(order)
    check_gamma(gamma)
    if beta is not None:
        check_beta(beta)


def _mixer(name: str, experts: int, gamma: float, beta: float | None, length: int | None) -> Mixer:
    if name == "fixed-share":
        # It shares out what Discounted HEDGE would forget. At γ = 1 both are plain HEDGE.
        return FixedShare(experts, _beta(name, experts, gamma, beta, length), share=1 - gamma)
    mixers: dict[str, Callable[[int], Mixer]] = {
        "ewppm": ErrorWeights,
        "adaptive-mpp": AdaptiveMPP,
        "adahedge": AdaHedge,
    }
    return mixers[name](experts)


def _beta(name: str, experts: int, gamma: float, beta: float | None, length: int | None) -> float:
    if beta is not None:
        return beta
    if length is None:
        raise InputError(f"{NAMES[name]} needs beta, or the sequence's length to tune it for.")
    return tuned_beta(experts, gamma, length)
