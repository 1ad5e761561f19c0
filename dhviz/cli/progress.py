"""The commands' progress line. Python callers get the same one, so it lives a layer down."""

from dhviz.experiments.progress import ProgressLine

__all__ = ["ProgressLine"]
