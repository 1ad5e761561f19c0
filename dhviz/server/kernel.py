"""The process behind one open page: an IPython kernel, less what only a programmer needs."""

from dhviz.server import do_without

if __name__ == "__main__":
    do_without("debugpy", "jedi")  # the debugger and the completer
    from ipykernel.kernelapp import IPKernelApp

    IPKernelApp.launch_instance()
