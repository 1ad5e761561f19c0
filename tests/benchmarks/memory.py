"""A kernel's resident memory, over 2,000 steps and 200 changes of data from a websocket client.

There are ten rounds of 200 steps and 20 uploads, each of a different 5,000 real symbols. The size
is the largest seen after any upload. Growth is from the end of the first round, by when the caches
are full, to the end of the last. "Flat" is taken to mean 5 MB at most.
"""

import asyncio

from benchmarks.classroom_students import SocketStudent
from benchmarks.figure import Figure
from benchmarks.page_browser import LENGTH, SOURCES
from real_symbols import symbols_in
from servers import dhviz_server

STEPS, UPLOADS = 200, 20


def figures(data, sizes):
    sequences, rounds = [symbols_in(data, file) for file in SOURCES.values()], sizes.memory_rounds
    with dhviz_server() as server:
        megabytes = asyncio.run(after_each_upload(server, sequences, rounds))
    first, last = megabytes[UPLOADS - 1], megabytes[-1]
    yield Figure("A kernel's memory", max(megabytes), " MB", at_most=150)
    work = f"Its growth: {rounds * STEPS:,} steps, {rounds * UPLOADS} changes of data"
    yield Figure(work, last - first, " MB", at_most=5, detail=f"from {first:.0f} to {last:.0f} MB")


async def after_each_upload(server, sequences, rounds):
    student, megabytes = SocketStudent(0, sequences[0][:LENGTH]), []
    await student.come_in(f"{server.url}?order=4", within=0)
    [kernel] = server.kernels()
    for upload in range(rounds * UPLOADS):
        if upload % UPLOADS == 0:
            for step in range(STEPS):
                await student.step_to(student.first_step + step + 1)
        student.file = "\n".join(sequences[upload % len(sequences)][upload:][:LENGTH]).encode()
        await student.upload()
        megabytes.append(kernel.memory_info().rss / 1e6)
    await student.leave()
    return megabytes
