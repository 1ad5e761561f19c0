"""The process behind one open page: an IPython kernel with no debugger or code completion."""

from typing import Any

from dhviz.server import hide_modules


def kernel_application() -> Any:
    """Import IPython's kernel without the debugger and the completer, and return its class."""
    hide_modules("debugpy", "jedi")
    from ipykernel.kernelapp import IPKernelApp

    return IPKernelApp


if __name__ == "__main__":
    kernel_application().launch_instance()
