"""`dhviz` with no subcommand: serve the dashboard on this machine, or to a room."""

import argparse
import errno
import os
import signal
import socket
import threading
import webbrowser
from ipaddress import ip_address

from dhviz.errors import InputError
from dhviz.server import hide_modules, notebooks_folder
from dhviz.server.room import ROOM_KERNELS, Room, network_addresses, new_token, places_in_memory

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
        help=f"serve on this port (default: {USUAL_PORT}, or the next free one)",
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    room = parser.add_argument_group("serving a room")
    room.add_argument(
        "--host",
        metavar="H",
        help=f"listen on this address, or on 0.0.0.0 for all (default: {HOST}, with no token)",
    )
    token = room.add_mutually_exclusive_group()
    token.add_argument("--token", metavar="T", help="the token in the link (default: a new one)")
    token.add_argument("--no-token", action="store_true", help="let in anyone who finds the room")
    room.add_argument(
        "--max-kernels",
        type=int,
        metavar="N",
        help=f"the most pages that can be open at once (default in a room: {ROOM_KERNELS}, "
        "or as many as fit in memory)",
    )


def execute(args: argparse.Namespace) -> int:
    # While starting, treat SIGTERM like Ctrl-C, which ends the command quietly.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    host = HOST if args.host is None else args.host
    with _listen(host, args.port) as listener:
        bound, port = listener.getsockname()[:2]
        room = _room(args, bound)
        names = (network_addresses() or [HOST]) if ip_address(bound).is_unspecified else [host]
        link, *other_links = (room.link(name, port) for name in names)
        moved = f" (port {USUAL_PORT} is busy)" if args.port is None and port != USUAL_PORT else ""
        lines = [f"dhviz is running at {link}{moved} - press Ctrl-C to stop."]
        if args.host is not None:
            lines += _advice(room, link, other_links, room.is_loopback or names == [HOST])
            lines += _memory_advice(room, is_chosen=args.max_kernels is not None)
        if args.host is not None or room.token:
            os.environ["DHVIZ_LINK"] = link  # each kernel builds “Copy link” on it

        def announce() -> None:
            print(*lines, sep="\n", flush=True)
            if not args.no_browser:  # some browsers do not return until they are closed
                threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()

        # Jsonschema can do without this module, and importing it would take most of our start-up
        # time.
        hide_modules("rfc3987_syntax")
        from dhviz.server.application import serve

        serve(notebooks_folder() / "dashboard.ipynb", listener, when_ready=announce, room=room)
    return 0


def _room(args: argparse.Namespace, bound: str) -> Room:
    token, most = args.token, args.max_kernels
    if args.host is not None:
        token = new_token() if token is None and not args.no_token else token
        most = min(ROOM_KERNELS, places_in_memory()) if most is None else most
    return Room(token, most, ip_address(bound).is_loopback)


def _advice(room: Room, link: str, other_links: list[str], is_alone: bool) -> list[str]:
    lines = ["", "Hand out this link:", "", f"    {link}", ""]
    lines += [f"On another of this machine's networks: {other}" for other in other_links]
    if is_alone:
        lines.append("Only this machine can open it. A room needs a network, and --host 0.0.0.0.")
    who = "with the link" if room.token else "who can reach this address"
    return [
        *lines,
        f"Anyone {who} can come in, and the traffic is not encrypted.",
        f"Up to {room.max_kernels} pages can be open at once (--max-kernels).",
    ]


def _memory_advice(room: Room, is_chosen: bool) -> list[str]:
    places = places_in_memory() if is_chosen else room.max_kernels or 0
    wanted = (room.max_kernels or 0) if is_chosen else ROOM_KERNELS
    if places >= wanted:
        return []
    return [
        f"This machine's free memory is enough for about {places} pages, not {wanted}. "
        "For more, close other programs and start again."
    ]


def _listen(host: str, port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= HIGHEST_PORT:
        raise InputError(f"There is no port {port}. Choose one from 1024 to {HIGHEST_PORT}.")
    family, address = _address_of(host)
    tries = [*range(USUAL_PORT, USUAL_PORT + 20), ANY_FREE_PORT] if port is None else [port]
    for each in tries:
        try:
            is_both = address == "::" and socket.has_dualstack_ipv6()
            return socket.create_server((address, each), family=family, dualstack_ipv6=is_both)
        except OSError as error:
            if error.errno == errno.EADDRNOTAVAIL:
                raise _not_this_machine(host) from error
            cause = "is busy"
            if error.errno != errno.EADDRINUSE:
                cause = f"cannot be used ({os.strerror(error.errno or 0)})"
    raise InputError(f"Port {each} {cause}. Choose another, or leave out --port to get a free one.")


def _address_of(host: str) -> tuple[socket.AddressFamily, str]:
    """Resolve the host, preferring IPv4 because it works on any classroom network."""
    if not host.strip():  # as from an unset variable; to `bind`, it would mean every network
        raise _not_this_machine(host)
    try:
        family, *_, address = min(socket.getaddrinfo(host, None, type=socket.SOCK_STREAM))
    except (socket.gaierror, UnicodeError) as error:
        raise _not_this_machine(host) from error
    return family, str(address[0])


def _not_this_machine(host: str) -> InputError:
    return InputError(
        f"--host {host!r} is not an address of this machine. Use --host 0.0.0.0 for all of them."
    )
