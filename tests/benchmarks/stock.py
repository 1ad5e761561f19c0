"""The baseline: a bare slider, under Voila as it comes."""

import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from servers import Server, free_port, write_notebook

BARE_SLIDER = """
import ipywidgets

slider, label = ipywidgets.IntSlider(0, max=10_000), ipywidgets.Label("value 0.")
slider.observe(lambda change: setattr(label, "value", f"value {change.new}."), "value")
ipywidgets.VBox([slider, label])
"""


@contextmanager
def stock_voila(code=BARE_SLIDER):
    """The `voila` command on a notebook of one cell, with no setting but where to listen."""
    with tempfile.TemporaryDirectory() as folder:
        notebook, port = write_notebook(Path(folder) / "stock.ipynb", code), free_port()
        flags = ["--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}"]
        with Server([sys.executable, "-m", "voila", notebook, *flags]) as server:
            try:
                yield server
            finally:
                for kernel in server.kernels():  # Voila would stop them one by one
                    with suppress(psutil.NoSuchProcess):
                        kernel.kill()
