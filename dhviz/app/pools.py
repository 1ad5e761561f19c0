"""The pools of experts that the page offers, and how much of a sequence it gives them."""

from dataclasses import replace

import numpy as np

from dhviz.data.sample import Sample
from dhviz.engine.advice import seen_at
from dhviz.limits import PAGE_MAX_SYMBOLS
from dhviz.rivals import PAPER_RIVALS
from dhviz.rivals.pool import PPM
from dhviz.symbols import encode

POOLS = {
    PPM: "PPM orders (the paper)",
    "ppm,ctw,pst": "PPM orders, CTW and PST",
    ",".join([*PAPER_RIVALS, "repeat-last"]): "the six rivals and repeat last",
}

# Other experts than the paper's go symbol by symbol, and weigh up every symbol seen so far.
# These keep the wait for a new pool or order to a second or two.
POOL_MAX_SYMBOLS = 5000
POOL_MAX_CELLS = 320_000  # symbols × distinct symbols


def within_limit(sample: Sample, pool: tuple[object, ...]) -> Sample:
    """The sample, or its beginning with a note that says so."""
    most, limit = PAGE_MAX_SYMBOLS, "the page’s limit"
    if pool != (PPM,):
        distinct = seen_at(encode(sample.symbols[:POOL_MAX_SYMBOLS])[0])[1:]
        most = int(np.count_nonzero(distinct * np.arange(1, len(distinct) + 1) <= POOL_MAX_CELLS))
        limit = "the page’s limit for these experts"
    if len(sample.symbols) <= most:
        return sample
    cut = f"Showing the first {most:,} symbols, which is {limit}."
    return replace(sample, symbols=sample.symbols[:most], note=f"{cut} {sample.note}")
