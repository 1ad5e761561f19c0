"""`dhviz` with no subcommand: serve the dashboard on this machine."""

import argparse
import errno
import os
import signal
import socket
import threading
import webbrowser

from dhviz.core.errors import InputError
from dhviz.server import do_without, notebooks_folder

HELP = "Step through Discounted HEDGE with PPM. With no command, open the dashboard."

HOST = "127.0.0.1"
USUAL_PORT = 8866
HIGHEST_PORT = 65535
ANY_FREE_PORT = 0


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=int,
        metavar="P",
        help=f"serve on this port of {HOST} (default: {USUAL_PORT}, or the next free one)",
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def execute(args: argparse.Namespace) -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # as quiet as Ctrl-C while starting
    with _listen_on_a_free_port() if args.port is None else _listen_on(args.port) as listener:
        do_without("rfc3987_syntax")  # an optional check in jsonschema, and most of our start-up
        from dhviz.server.application import serve

        port = listener.getsockname()[1]
        address = f"http://{HOST}:{port}/"
        moved = f" (port {USUAL_PORT} is busy)" if args.port is None and port != USUAL_PORT else ""

        def announce() -> None:
            print(f"dhviz is running at {address}{moved} - press Ctrl-C to stop.", flush=True)
            if not args.no_browser:  # some browsers do not return until they are closed
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

        serve(notebooks_folder() / "dashboard.ipynb", listener, when_ready=announce)
    return 0


def _listen_on(port: int) -> socket.socket:
    if not 0 <= port <= HIGHEST_PORT:
        raise InputError(f"There is no port {port}. Choose one from 1024 to {HIGHEST_PORT}.")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = "is busy"
        if error.errno != errno.EADDRINUSE:
            cause = f"cannot be used ({os.strerror(error.errno or 0)})"
        raise InputError(
            f"Port {port} {cause}. Choose another, or leave out --port to get a free one."
        ) from error


def _listen_on_a_free_port() -> socket.socket:
    for port in range(USUAL_PORT, USUAL_PORT + 20):
        try:
            return _listen_on(port)
        except InputError:
            continue
    return _listen_on(ANY_FREE_PORT)
