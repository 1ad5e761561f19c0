"""Ready-made sequences and tables, each of which makes one point.

Links name a preset and a seed, so the symbols of a preset must never change: add a new one instead.
The one exception is "text", which is read from the running Python.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from dhviz.checks import shown
from dhviz.data import table_presets
from dhviz.data.builtin import english_then_code, shipped
from dhviz.data.generators import MarkovChain, switching
from dhviz.data.sample import Regime, Sample
from dhviz.engine.predictor import Predictor
from dhviz.errors import InputError
from dhviz.limits import DEFAULT_GAMMA, DEFAULT_ORDER

REAL = "Real sequences"
TABLES = "Other experts, from a table"
OPENING = "changes"  # the preset shown when the address names none


@dataclass(frozen=True)
class Preset:
    title: str
    note: str  # what to look for
    settings: Mapping[str, float | None]  # the order, γ and β that choosing it sets
    _draw: Callable[[int], Sample]
    seeded: bool = False  # whether the seed changes the symbols
    group: str = "Made to show one idea"  # its heading in the menu

    def sample(self, seed: int = 0) -> Sample:
        return replace(self._draw(seed), title=self.title, note=self.note)


def _favouring(favourite: str, chance: float, alphabet: str) -> dict[object, float]:
    """Return a distribution that gives `favourite` this chance, and splits the rest evenly."""
    rest = (1 - chance) / (len(alphabet) - 1)
    return {symbol: chance if symbol == favourite else rest for symbol in alphabet}


def _changes(_seed: int) -> Sample:
    symbols: list[str] = []
    regimes = []
    for loop, times in (("aabb", 7), ("abc", 4), ("ab", 10)):
        regimes.append(Regime(len(symbols), f"{loop} …"))
        symbols += loop * times
    return Sample(symbols, regimes=tuple(regimes))


def _regimes(seed: int) -> Sample:
    alphabet = "abcdefgh"
    biased = MarkovChain({"": _favouring("a", 0.44, alphabet)})
    # Each pair occurs twice in this loop, with different followers; each triple occurs once.
    loop = "hgffhgghffggfhhfgh"
    twice = loop * 2
    cycle = MarkovChain({twice[i : i + 3]: {twice[i + 3]: 1} for i in range(len(loop))})
    followers = zip(alphabet, "defghabc", strict=True)
    chain = MarkovChain({last: _favouring(then, 0.65, alphabet) for last, then in followers})
    stretches = (
        ("mostly a", biased),
        ("order-3 cycle", cycle),
        ("mostly a again", biased),
        ("noisy chain", chain),
    )
    return switching(((name, source, 500) for name, source in stretches), seed)


def _markov(seed: int) -> Sample:
    # Among the three contexts that end in any one symbol, a, b and c are each the favourite once.
    # So one symbol of context tells nothing.
    contexts = ("aa", "ab", "ac", "ba", "bb", "bc", "ca", "cb", "cc")
    favourites = zip(contexts, "bcacababc", strict=True)
    chain = MarkovChain({context: _favouring(then, 0.7, "abc") for context, then in favourites})
    return Sample(chain.sample(2000, seed))


def _noise(seed: int) -> Sample:
    return Sample(MarkovChain({"": dict.fromkeys("abcd", 0.25)}).sample(1000, seed))


def _adversary(_seed: int) -> Sample:
    """Start with `ab`, and then always add the symbol that the predictor did not guess."""
    length = 200
    predictor = Predictor(order=2, gamma=1, horizon=length)
    symbols = []
    for step in range(length):
        symbols.append("ab"[step] if step < 2 else "b" if predictor.predict() == "a" else "a")
        predictor.update(symbols[-1])
    return Sample(symbols)


def _tuned_settings(
    order: int = DEFAULT_ORDER, gamma: float = DEFAULT_GAMMA
) -> dict[str, float | None]:
    return {"order": order, "gamma": gamma, "beta": None}


PRESETS: dict[str, Preset] = {
    OPENING: Preset(
        "Three short rules",
        "aabb repeats, then abc, then ab. Order 2 leads, until its old counts mislead it.",
        _tuned_settings(order=2, gamma=0.9),
        _changes,
    ),
    "paper": Preset(
        "The paper's example",
        "At order 2, step 13 has the 21 nodes of Fig. 1, and the context bc predicts b.",
        _tuned_settings(order=2, gamma=0.9),
        lambda _seed: Sample(list("abccdbcdcbcbc")),
    ),
    "regimes": Preset(
        "Changing regimes",
        "A new rule every 500 symbols. After the cycle, only forgetting lets order 0 lead again.",
        _tuned_settings(gamma=0.98),
        _regimes,
        seeded=True,
    ),
    "markov": Preset(
        "A Markov chain",
        "The last two symbols set the odds, so order 2 leads. Higher orders learn more slowly.",
        _tuned_settings(gamma=1.0),
        _markov,
        seeded=True,
    ),
    "cycle": Preset(
        "A cycle",
        "abcabd repeats. Two symbols cannot tell what follows ab; orders 3 and up stop missing.",
        _tuned_settings(),
        lambda _seed: Sample(list("abcabd" * 20)),
    ),
    "noise": Preset(
        "Noise",
        "Four equally likely symbols. The shares wander, but accuracy stays near 1/4.",
        _tuned_settings(),
        _noise,
        seeded=True,
    ),
    "adversary": Preset(
        "An adversary",
        "Made to beat order 2 at γ = 1: all 200 guesses miss, yet the loss stays under its bound.",
        _tuned_settings(order=2, gamma=1.0),
        _adversary,
    ),
    "weather": Preset(
        "Seattle’s weather",
        "Four years of dry, damp and wet days. Order 1 wins: yesterday helps, older days do not.",
        _tuned_settings(gamma=1.0),
        lambda _seed: shipped("weather"),
        group=REAL,
    ),
    "genome": Preset(
        "A virus’s genome",
        "10,000 bases of phage λ. Context helps only a little: 35% for order 2, 31% for order 0.",
        _tuned_settings(gamma=0.99),
        lambda _seed: shipped("genome"),
        group=REAL,
    ),
    "melodies": Preset(
        "Four fiddle tunes",
        "Phrases repeat, so orders 3 and 4 lead. Each new tune starts with a spell of misses.",
        _tuned_settings(),
        lambda _seed: shipped("melodies"),
        group=REAL,
    ),
    "text": Preset(
        "English, then code",
        "Halfway, English turns into Python. Hits drop, then the code proves easier to predict.",
        _tuned_settings(gamma=0.99),
        lambda _seed: english_then_code(),
        group=REAL,
    ),
    "leader-trap": Preset(
        "The leader’s trap",
        "Whoever leads is about to lose. Following the leader loses 999, and HEDGE only 504.",
        {"gamma": 1.0, "beta": None},
        table_presets.leader_trap,
        group=TABLES,
    ),
    "coins": Preset(
        "Five coins",
        "Each expert loses by a fair coin. One will look best by luck, so nobody can avoid regret.",
        {"gamma": 1.0, "beta": None},
        table_presets.coins,
        seeded=True,
        group=TABLES,
    ),
    "temperature": Preset(
        "Seattle’s temperature",
        "Four plain forecasts of each day’s high. Mixing beats their mean; a lower β does better.",
        {"gamma": 0.99, "beta": None},
        table_presets.temperature,
        group=TABLES,
    ),
}


def preset(name: str, seed: int = 0) -> Sample:
    """Return a ready-made sample from the dashboard's menu, with its `symbols`, `title` and `note`.

    A preset of losses or forecasts has a `table`, and no symbols.

    Parameters
    ----------
    name
        The name that a link uses, such as "paper", "regimes" or "weather".
    seed
        Which random draw to take. The presets that are not random ignore it.

    Examples
    --------
    >>> "".join(preset("paper").symbols)
    'abccdbcdcbcbc'
    """
    if not isinstance(name, str) or name not in PRESETS:
        raise InputError(f"The preset must be one of {', '.join(PRESETS)}, not {shown(name)}.")
    return PRESETS[name].sample(seed)
