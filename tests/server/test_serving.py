"""The server as a process: ports, signals, kernels, and what it refuses."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from urllib.parse import urlsplit

import nbformat
import psutil
import pytest

from dhviz.cli.serve import HOST, USUAL_PORT
from dhviz.server import notebooks_folder
from servers import (
    DHVIZ,
    PATIENCE,
    Server,
    dhviz_server,
    fetch,
    has_ended,
    notebook_server,
    wait_until,
    write_notebook,
)

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and scripts")


def test_a_busy_port_that_was_asked_for_is_one_line():
    with socket.create_server((HOST, 0)) as busy:
        port = busy.getsockname()[1]
        command = [*DHVIZ, "--no-browser", "--port", str(port)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stdout) == (2, "")
    [line] = done.stderr.splitlines()
    assert f"Port {port} is busy" in line


def test_a_busy_usual_port_gives_way_to_a_free_one():
    with ExitStack() as stack:
        with suppress(OSError):  # it may be busy already
            stack.enter_context(socket.create_server((HOST, USUAL_PORT)))
        server = stack.enter_context(Server([*DHVIZ, "--no-browser"]))
        listening = psutil.Process(server.process.pid).net_connections()
        assert [tuple(each.laddr) for each in listening] == [(HOST, urlsplit(server.url).port)]
        assert f"port {USUAL_PORT} is busy" in server.output
        assert fetch(f"{server.url}voila/static/voila.js").status == 200


@posix_only
def test_the_browser_is_sent_to_the_address(tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    browser.chmod(0o755)
    with Server([*DHVIZ, "--port", "0"], env={"BROWSER": str(browser)}) as server:
        address = wait_until(lambda: opened.exists() and opened.read_text(), "the browser")
        assert address.strip() == server.url


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_stopping_is_quiet_and_leaves_nothing(tmp_path, name):
    with dhviz_server(env={"TMPDIR": str(tmp_path)}) as server:
        assert "could not start" not in fetch(server.url).text
        [kernel] = server.kernels()
        assert server.stop(signal.Signals[name]) == 0
        assert has_ended(kernel)
        assert server.output == f"dhviz is running at {server.url} - press Ctrl-C to stop.\n"
    assert not list(tmp_path.iterdir())


@posix_only
def test_ctrl_c_while_a_page_loads_leaves_nothing():
    with dhviz_server() as server:
        address = urlsplit(server.url)
        with socket.create_connection((address.hostname, address.port)) as visitor:
            visitor.sendall(f"GET / HTTP/1.1\r\nHost: {address.netloc}\r\n\r\n".encode())
            [kernel] = wait_until(server.kernels, "a kernel")
            assert server.stop(signal.SIGINT) == 0
        assert has_ended(kernel)
        assert len(server.output.splitlines()) == 1


def test_a_kernel_ends_even_if_the_server_is_killed(tmp_path):
    notebook = write_notebook(tmp_path / "app.ipynb", "1")
    with notebook_server(notebook, env={"TMPDIR": str(tmp_path)}) as server:
        fetch(server.url)
        [kernel] = server.kernels()
        server.process.kill()
        wait_until(lambda: has_ended(kernel), "the kernel to end")


def test_the_users_own_jupyter_set_up_is_ignored(tmp_path):
    files = {
        "kernels/python3/kernel.json": json.dumps(
            {"argv": ["another-python"], "display_name": "Other", "language": "python"}
        ),
        "profile_default/startup/mine.py": "started_up = True",
        "voila.json": json.dumps({"Voila": {"base_url": "/elsewhere/"}}),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    code = f"import sys; [12345, sys.executable == {sys.executable!r}, 'started_up' in dir()]"
    notebook = write_notebook(tmp_path / "app.ipynb", code)
    theirs = {"JUPYTER_PATH": str(tmp_path), "IPYTHONDIR": str(tmp_path)}
    with notebook_server(notebook, cwd=tmp_path, env=theirs) as server:
        html = fetch(server.url).text
    assert "[12345, True, False]" in html
    assert "<title>dhviz</title>" in html


def test_a_visitor_gets_no_files_and_only_by_a_local_name(tmp_path):
    (tmp_path / "picture.png").write_text("private")
    with notebook_server(write_notebook(tmp_path / "app.ipynb", "1")) as server:
        for path in ["voila/files/picture.png", "voila/files/app.ipynb", "api/contents"]:
            assert fetch(server.url + path).status == 403, path
        assert fetch(server.url, Host="dhviz.invalid").status == 403
        assert not server.kernels()


def test_the_dashboard_notebook_is_one_cell_with_no_output():
    notebook = nbformat.read(notebooks_folder() / "dashboard.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert [cell.outputs for cell in notebook.cells] == [[]]
