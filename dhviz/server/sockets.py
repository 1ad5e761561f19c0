"""Keeping within the number of sockets that the system lets one process watch."""

import sys
from contextlib import suppress
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.iostream import IOStream

from dhviz.server.gate import Gate

LARGEST_REQUEST_BYTES = 2**16  # files come over the websocket, so no request has a large body

# Tornado and ZeroMQ need `select` on Windows. Python's takes 512 sockets, and fails at one more.
WINDOWS_SOCKETS = 512
SOCKETS_A_PAGE = 4  # its websocket, two channels to its kernel, and Jupyter's watch on that kernel
SPARE_SOCKETS = 32  # for the loop's own, and kernels that are starting


def http_server(gate: Gate, is_windows: bool = sys.platform == "win32") -> HTTPServer:
    """Return a server for the gate that will not run out of sockets."""
    if is_windows:  # a browser would keep six connections open after its page has loaded
        return SocketLimitedServer(
            gate, max_body_size=LARGEST_REQUEST_BYTES, idle_connection_timeout=2
        )
    _allow_many_files()
    return HTTPServer(gate, max_body_size=LARGEST_REQUEST_BYTES)


class SocketLimitedServer(HTTPServer):
    """Drops a new connection for which `select` has no room, so that the open pages carry on."""

    requests = 0

    def handle_stream(self, stream: IOStream, address: Any) -> None:
        gate: Any = self.request_callback
        pages = len(gate.settings["kernel_manager"])
        if self.requests + SOCKETS_A_PAGE * pages + SPARE_SOCKETS >= WINDOWS_SOCKETS:
            stream.close()
        else:
            self.requests += 1
            super().handle_stream(stream, address)

    def on_close(self, server_conn: object) -> None:
        self.requests -= 1
        super().on_close(server_conn)


def _allow_many_files() -> None:
    """Raise the limit on open files. On macOS it starts at 256, which a dozen pages use up."""
    if sys.platform != "win32":
        import resource

        now, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 10_000 if most == resource.RLIM_INFINITY else min(10_000, most)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(now, wanted), most))
