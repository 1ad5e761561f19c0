"""Starting a page's kernel as a fork of the warm process, or as usual where that cannot be done."""

import asyncio
import json
import os
import selectors
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

import psutil  # type: ignore[import-untyped]
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from traitlets import Instance

from dhviz.server.room import can_fork

KERNEL_COMMAND = [sys.executable, "-m", "dhviz.server.kernel"]
# Our arrays are too small to gain from threads, which cost memory and make a fork unsafe.
KERNEL_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}
STUCK_AFTER_SECONDS = 30  # the first answer waits for the warm process's imports, which take a few


class Fork:
    """A forked kernel, which is not our child process, with the `Popen` methods Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid = pid
        self._process = psutil.Process(pid)  # unlike a bare id, this notices if the id is reused

    def poll(self) -> int | None:
        with suppress(psutil.NoSuchProcess, ChildProcessError):
            if self._process.is_running():
                if self._process.status() != psutil.STATUS_ZOMBIE:
                    return None
                # A server that is process 1 inherits the kernels of a warm process that died, so it
                # must reap them, or they stay as zombies.
                os.waitpid(self.pid, 0)
        return 0

    def wait(self) -> int:
        if self.poll() is None:
            with suppress(psutil.TimeoutExpired):
                self._process.wait(timeout=1)
        return 0

    def send_signal(self, number: int) -> None:
        with suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)

    def kill(self) -> None:
        with suppress(psutil.NoSuchProcess):
            self._process.kill()


class WarmProcess:
    """Starts the warm process (see warm.py), asks it for kernels, and restarts it if it fails."""

    def __init__(self, folder: Path) -> None:
        self._one_at_a_time = asyncio.Lock()
        self._folder = folder
        self._process: subprocess.Popen[bytes] | None = None
        self._is_wanted = can_fork()
        # Only the server holds the writing end, so the kernels see this pipe close when it ends.
        self._lifeline, _ = os.pipe()
        self._start()

    def _start(self) -> None:
        self._process = None
        if self._is_wanted:
            with suppress(OSError):  # no process can start just now: try at the next visit
                self._process = subprocess.Popen(
                    [sys.executable, "-m", "dhviz.server.warm", str(self._lifeline)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    bufsize=0,
                    pass_fds=[self._lifeline],
                    # Run in the kernels' folder, so that a `numpy.py` in the user's folder is not
                    # imported.
                    cwd=self._folder,
                    env=os.environ | KERNEL_ENVIRONMENT,
                    start_new_session=True,  # so that Ctrl-C reaches only the server
                )

    async def fork(self, request: Path) -> Fork | None:
        """Return a new kernel, or None if the warm process could not make one."""
        async with self._one_at_a_time:
            return await asyncio.to_thread(self._ask, request)

    def _ask(self, request: Path) -> Fork | None:
        warm = self._process
        if warm and warm.stdin and warm.stdout:
            with suppress(OSError):  # it has ended
                warm.stdin.write(f"{json.dumps(str(request))}\n".encode())
            if not _is_readable_in_time(warm.stdout):
                warm.kill()  # or every later visitor would wait behind this one
            elif answer := warm.stdout.readline():
                with suppress(ValueError, psutil.NoSuchProcess):  # the fork failed, or has ended
                    return Fork(int(answer))
                return None
            warm.communicate()
            self._is_wanted &= warm.returncode != 0  # it exits with 0 if forking is unsafe
        self._start()  # for the next visitor
        return None

    def kill(self) -> None:
        self._is_wanted = False
        if self._process:
            self._process.kill()
            self._process.wait()


def _is_readable_in_time(pipe: IO[bytes]) -> bool:
    with selectors.PollSelector() as selector:
        selector.register(pipe, selectors.EVENT_READ)
        return bool(selector.select(STUCK_AFTER_SECONDS))


class ForkingProvisioner(LocalProvisioner):
    """Starts a kernel by forking the warm process, or in Jupyter's usual way if that fails."""

    warm = Instance(WarmProcess)

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> KernelConnectionInfo:
        manager: Any = self.parent
        request = Path(manager.connection_file).with_suffix(".request")  # in our private folder
        request.write_text(json.dumps([cmd[len(KERNEL_COMMAND) :], kwargs["env"], kwargs["cwd"]]))
        if fork := await self.warm.fork(request):
            self.process = fork  # type: ignore[assignment]
            return self.connection_info
        request.unlink(missing_ok=True)
        return await super().launch_kernel(cmd, **kwargs)
