"""A kernel's resident memory, over 2,000 steps and 200 changes of data from a real page.

There are ten rounds of 200 steps and 20 uploads, each of a different 5,000 real symbols. The size
is the largest seen after any upload. Growth is from the end of the first round, by when the caches
are full, to the end of the last. "Flat" is taken to mean 5 MB at most.
"""

from benchmarks.figure import Figure
from benchmarks.page_browser import LENGTH, Overview

ROUNDS, STEPS, UPLOADS = 10, 200, 20

# Each key waits for the last one's answer, so that no two steps are merged.
STEP_ON = """async (steps) => {
  const root = document.querySelector(".dhviz");
  for (const key of ["Home", ...Array(steps).fill("ArrowRight")]) {
    root.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await new Promise((resume) => root.addEventListener("dhviz-update", resume, { once: true }));
  }
}"""


def figures(browser, server, sequences):
    with Overview(browser, server, sequences[0][:LENGTH]) as overview:
        kernel, sizes = overview.kernel(server), []
        for upload in range(ROUNDS * UPLOADS):
            if upload % UPLOADS == 0:
                overview.page.evaluate(STEP_ON, STEPS)
                overview.until_at(STEPS)
            # The lengths differ by one, so that the page's last step tells each from the last.
            symbols = sequences[upload % len(sequences)][upload : upload + LENGTH - upload % 2]
            overview.upload("\n".join(symbols), len(symbols))
            sizes.append(kernel.memory_info().rss / 1e6)
    first, last = sizes[UPLOADS - 1], sizes[-1]
    yield Figure("A kernel's memory", max(sizes), " MB", at_most=150)
    work = f"Its growth: {ROUNDS * STEPS:,} steps, {ROUNDS * UPLOADS} changes of data"
    yield Figure(work, last - first, " MB", at_most=5, detail=f"from {first:.0f} to {last:.0f} MB")
