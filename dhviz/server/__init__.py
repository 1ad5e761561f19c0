"""Serving the dashboard with Voila: its settings, its page and its kernel.

Each kernel imports this file as it starts, so Voila is imported only by the modules beside it.
"""

import sys
from pathlib import Path


def notebooks_folder() -> Path:
    """Where the notebooks are: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"


def hide_modules(*modules: str) -> None:
    """Make slow, optional modules look uninstalled to the libraries that would load them."""
    for module in modules:
        sys.modules.setdefault(module, None)  # type: ignore[arg-type]
