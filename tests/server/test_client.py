"""Voila must hear a cell's reply even if it comes while Voila is answering an Output widget."""

import asyncio
import select

import zmq
import zmq.asyncio
from jupyter_client import AsyncKernelManager
from jupyter_client.session import Session

from dhviz.server.config import shared_config
from servers import PATIENCE, wait_until
from visitors import in_own_loop


def test_a_reply_that_arrives_just_before_a_send_is_not_missed(monkeypatch):
    monkeypatch.setattr("os.environ", {})
    client = AsyncKernelManager(config=shared_config()).client_factory()

    async def exchange(kernel, ours):
        session = Session()
        channel = client.shell_channel_class(ours, session)
        waiting = asyncio.create_task(channel.get_msg())
        for _ in range(10):  # until that task sleeps on its socket
            await asyncio.sleep(0)
        session.send(kernel, "execute_reply")
        select.select([ours.FD], [], [], PATIENCE)

        def send_clears_the_signal():  # a socket that was used a moment ago skips its signals
            channel.send(session.msg("comm_msg"))
            return not select.select([ours.FD], [], [], 0)[0]

        wait_until(send_clears_the_signal, "a send to clear the reply's signal")
        return (await asyncio.wait_for(waiting, PATIENCE))["msg_type"]

    with zmq.asyncio.Context() as context, context.socket(zmq.PAIR) as ours:
        ours.bind("inproc://kernel")
        with zmq.Context.shadow(context.underlying).socket(zmq.PAIR) as kernel:
            kernel.connect("inproc://kernel")
            assert in_own_loop(exchange(kernel, ours)) == "execute_reply"
