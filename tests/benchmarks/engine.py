"""The engine, against a plain loop (engine_baseline.py) and against itself at other lengths.

Both sides of a ratio take turns, and each keeps its best time: noise only ever adds to a time.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import dhviz
from benchmarks import engine_baseline
from benchmarks.figure import Figure
from real_symbols import symbols_in

LENGTH = 5000
ALZ = "alz-predictor@1.0.1"

# The real command, and then its peak memory. Linux counts that in kB, and macOS in bytes.
WITH_PEAK = """
import resource, sys
from dhviz.cli import main
sys.stderr.isatty = lambda: True  # progress, as a terminal shows it
code = main(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print("Peak", peak * (1 if sys.platform == "darwin" else 1024))
sys.exit(code)
"""


def figures(data, sizes):
    casas, unix = (
        symbols_in(data, name)[:LENGTH] for name in ("casas/adlnormal.txt", "unix/USER0.txt")
    )
    yield from whole_fifa(data)  # first: a child's peak memory starts from its parent's
    yield whole_run("CASAS", casas)
    yield whole_run("Unix", unix)
    yield whole_run("casas/tm000.txt", symbols_in(data, "casas/tm000.txt"), sizes.engine_rounds)
    yield from remixes(casas)
    clicks = list(dhviz.read(data / "FIFA.dat", join=True))
    yield last_step(clicks)
    yield from growth(clicks, sizes.engine_rounds)
    yield active_lezi(casas)


def seconds(work, calls=1):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(calls))


def in_turns(first, second, calls=(1, 1), rounds=7):
    times = [(seconds(first, calls[0]), seconds(second, calls[1])) for _ in range(rounds)]
    return map(min, zip(*times, strict=True))


def against(first, second):
    return f"{1000 * first:,.4g} ms against {1000 * second:,.4g} ms"


def speed_up(work, symbols, ours, at_least, rounds=7):
    plain, quick = in_turns(lambda: engine_baseline.predictions(symbols), ours, (1, 5), rounds)
    return Figure(work, plain / quick, at_least=at_least, detail=against(quick, plain))


def whole_run(source, symbols, rounds=7):
    assert dhviz.run(symbols).predictions == engine_baseline.predictions(symbols)
    work = f"A run of {len(symbols):,} at order 4 ({source})"
    return speed_up(work, symbols, lambda: dhviz.run(symbols).predictions, 20, rounds)


def remixes(symbols):
    run = dhviz.run(symbols)
    assert run.remix(0.99).predictions == engine_baseline.predictions(symbols, gamma=0.99)
    yield speed_up("A new γ (CASAS)", symbols, lambda: run.remix(0.99).predictions, 100)
    yield speed_up("A new β (CASAS)", symbols, lambda: run.remix(beta=0.5).predictions, 100)


def last_step(clicks):
    """With its distribution, which `at` alone would leave until it is asked for."""
    short, long = dhviz.run(clicks[:1000]), dhviz.run(clicks[:100_000])
    early, late = in_turns(
        lambda: short.at(short.length).mixed, lambda: long.at(long.length).mixed, calls=(20, 20)
    )
    work = "The last of 100,000 steps, against 1,000 (FIFA)"
    return Figure(work, late / early, at_most=3, detail=against(late, early))


def growth(clicks, rounds):
    short, long = clicks[:50_000], clicks[:500_000]
    runs = [lambda: dhviz.run(short).predictions, lambda: dhviz.run(long).predictions]
    work = "500,000 symbols against 50,000: {} (FIFA)"
    # Ten short runs in a row, since one alone could slip between two spells of noise.
    ten, large = in_turns(lambda: [len(runs[0]()) for _ in range(10)], runs[1], rounds=rounds)
    small = ten / 10
    yield Figure(work.format("time"), large / small, at_most=13, detail=against(large, small))
    small, large = map(peak_megabytes, runs)
    detail = f"{large:.0f} MB against {small:.0f} MB at the peak"
    yield Figure(work.format("memory"), large / small, at_most=10, detail=detail)


def peak_megabytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def whole_fifa(data):
    command = [sys.executable, "-c", WITH_PEAK, "run", data / "FIFA.dat", "--join"]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    detail = f"the whole command, in {time.perf_counter() - start:.1f} s"
    assert "988,802, 3,380 distinct" in done.stdout
    peak = int(re.search(r"Peak (\d+)", done.stdout)[1])
    yield Figure("All of FIFA.dat: peak memory", peak / 1e9, " GB", at_most=1.5, detail=detail)
    yield Figure("All of FIFA.dat: progress lines", done.stderr.count("%"), "", at_least=1)


def active_lezi(symbols):
    work = "Active LeZi, against alz-predictor (CASAS)"
    if not (npm := shutil.which("npm")):
        return Figure(work, None, at_least=1, detail="needs Node.js and npm")
    letter = {symbol: chr(ord("A") + code) for code, symbol in enumerate(dict.fromkeys(symbols))}
    text = "".join(letter[symbol] for symbol in symbols)  # it takes characters only
    with tempfile.TemporaryDirectory() as folder:
        install = [npm, "install", "--ignore-scripts", "--prefix", folder, ALZ]
        if subprocess.run(install, capture_output=True).returncode:
            return Figure(work, None, at_least=1, detail=f"npm could not install {ALZ}")
        package = Path(folder) / "node_modules" / "alz-predictor"
        command = ["node", Path(__file__).with_name("engine_alz.js"), package]
        theirs = json.loads(subprocess.check_output(command, input=text, text=True))
    ours = seconds(lambda: dhviz.rivals.predictions("active-lezi", text), calls=5)
    guesses = zip(dhviz.rivals.predictions("active-lezi", text)[0], theirs["guesses"], strict=True)
    same = sum(one == other for one, other in guesses) / len(text)
    detail = f"{against(ours, theirs['seconds'])}; {same:.1%} of the guesses agree"
    return Figure(work, theirs["seconds"] / ours, at_least=1, detail=detail)
