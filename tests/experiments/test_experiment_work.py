"""Executors, progress and cancelling."""

import multiprocessing
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import dhviz
from dhviz.experiments import bound_experiment, convergence, work
from dhviz.experiments.work import Task, results_of

TEXTS = {"one": "abracadabra" * 30, "two": "mississippi" * 7, "three": [object(), object()]}


def everything(executor):
    comparison = dhviz.compare(TEXTS, executor=executor)
    bound = bound_experiment("the cat sat on the mat", runs=5, length=80, executor=executor)
    return (
        {
            name: (s.accuracy, s.nodes, s.curve.tolist())
            for name, s in comparison.algorithms.items()
        },
        [(cell.loss.tolist(), cell.bound.tolist(), cell.margin) for cell in bound.cells.values()],
        convergence(runs=5, length=80, executor=executor).excess.tolist(),
    )


def test_results_do_not_depend_on_the_executor(monkeypatch):
    monkeypatch.setattr(work, "AHEAD", 3)
    here = everything(None)
    with ThreadPoolExecutor(3) as threads:
        assert everything(threads) == here
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as processes:
        assert everything(processes) == here


@pytest.mark.parametrize("threads", [0, 2])
def test_progress_only_rises_and_reaches_the_end(threads):
    reports = []
    with ThreadPoolExecutor(2) as pool:
        executor = pool if threads else None
        dhviz.compare(TEXTS, executor=executor, progress=lambda *report: reports.append(report))
    assert reports == sorted(reports)
    assert reports[-1] == (8 * (330 + 77 + 2),) * 2


def test_cancelling_withdraws_the_tasks_not_begun():
    release, begun = threading.Event(), []

    def task(_progress):
        begun.append(1)
        release.wait()

    def interrupt(_done, _total):
        raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as pool:
        with (
            pytest.raises(KeyboardInterrupt),
            results_of([Task(task)] * 9, pool, interrupt) as each,
        ):
            list(each)
        release.set()
    assert len(begun) <= 1


NOTEBOOK = """
from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="python3")
code = '''
import dhviz, dhviz.progress_line as progress
progress.QUIET_SECONDS = 0
dhviz.compare("abracadabra")
'''
def show(message):
    print(message["msg_type"], message["content"].get("data", {}).get("text/html", "")[:20])
try:
    client.execute_interactive(code, output_hook=show, timeout=120)
finally:
    manager.shutdown_kernel(now=True)
"""


def test_a_notebook_gets_a_bar_that_then_goes():
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True)
    lines = [line for line in done.stdout.splitlines() if "data" in line or "result" in line]
    assert lines[0].startswith("display_data <progress"), done.stderr
    assert lines[-2] == "update_display_data "
    assert lines[-1].startswith("execute_result <div")
