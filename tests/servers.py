"""Real servers for the tests: each is a process of its own, on a free loopback port."""

import os
import re
import secrets
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
import psutil
import pytest
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

CHECKOUT = Path(__file__).parent.parent
DHVIZ = [sys.executable, "-m", "dhviz"]
PATIENCE = 90  # seconds: only a hang takes this long, however busy the machine
SLOWLY = {"timeout": PATIENCE * 1000}  # the same, for Playwright
voila_only = pytest.mark.parametrize("host", ["voila"])  # for a test that has `open_dashboard`

LAB_FLAGS = [
    "--LabApp.expose_app_in_browser=True",
    # These three would each call a host on the internet.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]

_SERVE_NOTEBOOK = """
import socket, sys
from dhviz.server import hide_modules
hide_modules("rfc3987_syntax")
from dhviz.server.application import serve
listener = socket.create_server(("127.0.0.1", 0))
url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
serve(sys.argv[1], listener, lambda: print(url, flush=True), *map(int, sys.argv[2:]))
"""


def wait_until(found, what, page=None):
    """Poll until `found()` is true, and return its value. Give a page to keep its events coming."""
    pause = time.sleep if page is None else lambda seconds: page.wait_for_timeout(seconds * 1000)
    deadline = time.monotonic() + PATIENCE
    while not (value := found()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        pause(0.05)
    return value


def fetch(url, **headers):
    """The `status` and `text` of one GET, with no proxy in between."""
    try:
        response = build_opener(ProxyHandler({})).open(Request(url, None, headers), None, PATIENCE)
    except HTTPError as refusal:
        response = refusal
    with response:
        return SimpleNamespace(status=response.status, text=response.read().decode())


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def write_notebook(path, *cells):
    """Write a notebook with one code cell for each string."""
    kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(cell) for cell in cells],
        metadata={"kernelspec": kernelspec},
    )
    nbformat.write(notebook, path)
    return path


def executed(notebook, folder):
    """Run a notebook in a kernel of this Python, and return all its outputs."""
    manager = AsyncKernelManager()
    manager.kernel_spec.argv = [sys.executable, "-m", "ipykernel", "-f", "{connection_file}"]
    client = NotebookClient(notebook, km=manager, timeout=PATIENCE, startup_timeout=PATIENCE)
    client.execute(cwd=folder, cleanup_kc=True)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


class Server:
    """Runs a command until it prints its address, which becomes `url`. Use it in a `with`."""

    def __init__(self, command, cwd=None, env=None):
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._log = Path(self._folder.name) / "output.txt"
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                cwd=cwd or self._folder.name,
                env=os.environ | (env or {}),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            self.url = wait_until(self._address, "the server's address")[0]
        except BaseException:
            self.__exit__()
            raise

    def _address(self):
        assert self.process.poll() is None, f"the server ended:\n{self.output}"
        return re.search(r"http://(127\.0\.0\.1|localhost):\d+/", self.output)

    @property
    def output(self):
        """All that the server and its kernels have printed."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    def kernels(self):
        warm = self.warm_processes()
        return [each for each in self._children(recursive=True) if each not in warm]

    def warm_processes(self):
        """The one that kernels are forked from, if there is one."""
        with suppress(psutil.NoSuchProcess):
            return [each for each in self._children() if "dhviz.server.warm" in each.cmdline()]
        return self.warm_processes() if self.process.poll() is None else []  # one ended meanwhile

    def _children(self, recursive=False):
        children = psutil.Process(self.process.pid).children(recursive)
        return [child for child in children if not has_ended(child)]

    def stop(self, stop_signal=signal.SIGTERM):
        """Send the signal, and return the exit code."""
        self.process.send_signal(stop_signal)
        return self.process.wait(PATIENCE)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.stop()  # a server that will not stop fails the test
        finally:
            self.process.kill()
            self._folder.cleanup()


def dhviz_server(**options):
    """The real `dhviz` command."""
    return Server([*DHVIZ, "--no-browser", "--port", "0"], **options)


def notebook_server(notebook, abandoned_after=None, **options):
    """Any notebook, served as `dhviz` serves the dashboard."""
    seconds = [] if abandoned_after is None else [str(abandoned_after)]
    return Server([sys.executable, "-c", _SERVE_NOTEBOOK, str(notebook), *seconds], **options)


class JupyterLab(Server):
    """A JupyterLab on `folder`, blind to the user's own settings and kernels."""

    def __init__(self, folder, home, *options):
        self.folder, self.token = folder, secrets.token_hex()
        own = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
        command = [
            *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
            *("--ip=127.0.0.1", f"--port={free_port()}"),
            f"--IdentityProvider.token={self.token}",
            "--JupyterNotebookApp.expose_app_in_browser=True",
            *LAB_FLAGS,
            *options,
        ]
        super().__init__(command, cwd=folder, env={name: str(home / name) for name in own})

    def run(self, page, *cells):
        """Open a new notebook of these code cells in `page`, run them all, and return the page."""
        name = f"notebook-{secrets.token_hex(4)}"
        write_notebook(self.folder / f"{name}.ipynb", *cells)
        return self.run_notebook(page, f"{name}.ipynb")

    def run_notebook(self, page, path, app="lab"):
        """The same for a notebook that is already in the folder."""
        self.open_notebook(page, path, app)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        return page

    def open_notebook(self, page, path, app="lab"):
        """In JupyterLab, or with the `app` "notebooks", in Notebook 7."""
        if app == "lab":  # a new workspace, so that no earlier notebook reopens
            app = f"lab/workspaces/{secrets.token_hex(4)}/tree"
        page.goto(f"{self.url}{app}/{path}?token={self.token}")
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
            " === 'idle'",
            timeout=PATIENCE * 1000,
        )
