"""Kernels forked from one warm process: what they do not share, and what happens without it."""

import asyncio
import json
import os
import re
import sys
from html import unescape
from types import SimpleNamespace

import psutil
import pytest

from dhviz.cli import main, serve
from dhviz.server import room
from dhviz.server.forking import Fork, WarmProcess
from servers import PATIENCE, fetch, has_ended, notebook_server, wait_until, write_notebook
from visitors import Visitor, in_own_loop

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="kernels are forked on Linux")

REPORT = """
import json, os, random, uuid, numpy, IPython.display
session = get_ipython().kernel.session
own = {
    "key": session.key.decode(), "session": session.session, "uuid": uuid.uuid4().hex,
    "random": random.random(), "numpy": numpy.random.random(), "group": os.getpgrp(),
    "query": os.environ["QUERY_STRING"],
}
left = [os.environ.get("LEFT"), getattr(numpy, "left", None)]
os.environ["LEFT"] = numpy.left = "by an earlier visitor"
IPython.display.Pretty("REPORT " + json.dumps([own, left, os.getppid()]).encode().hex())
"""


def report(server, query=""):
    found = re.search(r"REPORT (\w+)", unescape(fetch(f"{server.url}?{query}").text))
    return json.loads(bytes.fromhex(found[1]))


@pytest.fixture
def notebook(tmp_path):
    return write_notebook(tmp_path / "report.ipynb", REPORT)


def test_a_page_can_ask_for_all_the_widgets_in_one_message(tmp_path):
    code = "import comm, ipywidgets; list(comm.get_comm_manager().targets)"
    with notebook_server(write_notebook(tmp_path / "targets.ipynb", code)) as server:
        assert "jupyter.widget.control" in fetch(server.url).text


@linux_only
def test_forks_share_no_key_random_state_environment_or_data(notebook):
    with notebook_server(notebook) as server:
        (first, _, parent), (second, left, _) = report(server, "a=1"), report(server, "b=2")
        [warm] = server.warm_processes()
        assert (parent, warm.num_threads()) == (warm.pid, 1)
        assert [name for name in first if first[name] == second[name]] == []
        assert (second["query"], left) == ("b=2", [None, None])
        everyone = [warm, *server.kernels()]
    assert all(map(has_ended, everyone))


@linux_only
def test_open_pages_outlive_the_warm_process_which_is_started_again(tmp_path):
    async def visit(server):
        visitor = await Visitor(server.url).arrive()
        [kernel], [warm] = server.kernels(), server.warm_processes()
        warm.kill()
        wait_until(lambda: has_ended(warm), "the warm process to end")
        assert report(server)[2] == server.process.pid
        parent = report(server)[2]
        assert [parent] == [each.pid for each in server.warm_processes()]
        await visitor.settle()  # its kernel still answers
        assert "watches its parent: False" in visitor.html  # or it would notice later, and end
        return kernel

    watching = "f'watches its parent: {get_ipython().kernel.parent.poller is not None}'"
    with notebook_server(write_notebook(tmp_path / "app.ipynb", REPORT, watching)) as server:
        kernel = in_own_loop(visit(server))
        assert not has_ended(kernel)
        everyone = [kernel, *server.kernels(), *server.warm_processes()]
        server.process.kill()  # which gives it no chance to stop them
        wait_until(lambda: all(map(has_ended, everyone)), "the kernels to end with the server")


@linux_only
def test_a_warm_process_that_gives_no_answer_is_replaced(monkeypatch, tmp_path):
    async def ask_while_frozen():
        warm = WarmProcess(tmp_path)
        try:
            frozen = psutil.Process(warm._process.pid)
            frozen.suspend()
            assert await asyncio.wait_for(warm.fork(tmp_path / "request"), PATIENCE) is None
            assert has_ended(frozen) and warm._process.poll() is None
        finally:
            warm.kill()

    monkeypatch.setattr("dhviz.server.forking.STUCK_AFTER_SECONDS", 0.01)
    in_own_loop(ask_while_frozen())


FAIL_SECOND_FORK = """
import itertools, os
real_fork, calls = os.fork, itertools.count(1)
def fork():
    if next(calls) == 2:
        raise BlockingIOError(11, "Resource temporarily unavailable")
    return real_fork()
os.fork = fork
"""


@linux_only
def test_a_failed_fork_costs_one_visitor_a_slower_start(notebook, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(FAIL_SECOND_FORK)
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    with notebook_server(notebook, env={"PYTHONPATH": path}) as server:
        [warm] = wait_until(server.warm_processes, "the warm process")
        parents = [report(server)[2] for _ in range(3)]
        assert (parents, len(server.kernels())) == ([warm.pid, server.process.pid, warm.pid], 3)


@linux_only
def test_a_dead_kernel_that_the_server_has_inherited_counts_as_dead_and_is_cleared_away():
    child = psutil.Process(os.posix_spawn(sys.executable, [sys.executable, "-c", ""], {}))
    fork = Fork(child.pid)
    wait_until(lambda: child.status() == psutil.STATUS_ZOMBIE, "the process to end")
    assert (fork.poll(), child.is_running()) == (0, False)


def test_a_page_can_ask_a_fork_for_its_widgets(tmp_path):
    async def ask(url):
        visitor = await Visitor(url).arrive()
        opening = {"comm_id": "all", "target_name": "jupyter.widget.control", "data": {}}
        visitor.send("comm_open", opening, metadata={"version": "1.0.0"})
        visitor.send("comm_msg", {"comm_id": "all", "data": {"method": "request_states"}})
        await visitor.settle()
        await visitor.leave()
        return str(visitor.heard)

    notebook = write_notebook(tmp_path / "app.ipynb", "import ipywidgets; ipywidgets.IntSlider()")
    with notebook_server(notebook) as server:
        assert "IntSliderModel" in in_own_loop(ask(server.url))


def test_forking_can_be_turned_off(notebook):
    with notebook_server(notebook, env={"DHVIZ_NO_FORK": "1"}) as server:
        assert report(server, "a=1")[0]["query"] == "a=1"
        assert server.warm_processes() == []


@pytest.mark.parametrize("platform", ["darwin", "win32"])
def test_only_linux_forks(monkeypatch, platform):
    monkeypatch.setattr(room.sys, "platform", platform)
    assert not room.can_fork()


@pytest.mark.parametrize(
    ("gigabytes", "flags", "places", "warning"),
    [
        (16, [], 100, None),
        (1.8, [], 20, "enough for about 20 pages, not 100"),
        (1.8, ["--max-kernels", "50"], 50, "enough for about 20 pages, not 50"),
        (1.8, ["--max-kernels", "5"], 5, None),
        (0.1, [], 1, "not 100"),
    ],
)
def test_a_room_takes_a_hundred_if_memory_allows(
    monkeypatch, capsys, gigabytes, flags, places, warning
):
    memory = SimpleNamespace(available=round(gigabytes * 10**9))
    monkeypatch.setattr("psutil.virtual_memory", lambda: memory)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr(serve, "hide_modules", lambda *_: None)
    monkeypatch.setattr("dhviz.server.application.serve", lambda *_, when_ready, room: when_ready())
    monkeypatch.setattr("os.environ", {"DHVIZ_NO_FORK": "1"})
    assert main(["--no-browser", "--port", "0", "--host", "127.0.0.1", *flags]) == 0
    said = capsys.readouterr().out
    assert f"Up to {places} pages" in said
    assert warning in said if warning else "memory" not in said
