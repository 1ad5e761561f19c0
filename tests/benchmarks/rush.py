"""A hall's pages, all asked for within five seconds: ours, and then stock Voila's bare slider.

The time runs from the first request to the end of the last page, by when its kernel has run the
notebook. Our link holds 5,000 CASAS events at order 4. Each server has served one page before.
A page that stock Voila fails to serve still counts as served, which can only raise our ratio.
"""

import asyncio
import time

from benchmarks.figure import Figure
from benchmarks.page_browser import LENGTH, link_to
from benchmarks.stock import stock_voila
from real_symbols import symbols_in
from visitors import Visitor, room_server

ARRIVING_WITHIN = 5  # seconds
PATIENCE = 300


def figures(data, sizes):
    pages, query = sizes.students, link_to(symbols_in(data, "casas/adlnormal.txt")[:LENGTH])
    with room_server("--max-kernels", str(pages + 1)) as server:
        ours, failed = asyncio.run(rush(f"{server.link}&{query}", pages))
    with stock_voila() as server:
        stock, stock_failed = asyncio.run(rush(server.url, pages))
    detail = f"{pages} pages in {ours:.1f} s against {stock:.1f} s"
    yield Figure("Serving a page, in a rush", ours / stock, at_most=0.5, detail=detail)
    yield Figure("Pages not served", failed, "", at_most=0, detail=f"stock Voila: {stock_failed}")


async def rush(link, pages):
    """Return the seconds that it takes, and how many pages came without their widget."""

    async def is_served(delay):
        await asyncio.sleep(delay)
        response = await Visitor(link, patience=PATIENCE).fetch()
        return response.code == 200 and b"widget-view+json" in response.body

    assert await is_served(0)
    start = time.perf_counter()
    arrivals = (is_served(ARRIVING_WITHIN * number / pages) for number in range(pages))
    served = await asyncio.gather(*arrivals, return_exceptions=True)
    return time.perf_counter() - start, pages - served.count(True)
