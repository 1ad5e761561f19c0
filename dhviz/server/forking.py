"""Starting a page's kernel as a fork of the warm process, or as usual where that cannot be done."""

import asyncio
import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil  # type: ignore[import-untyped]
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from traitlets import Instance

from dhviz.server.room import can_fork

KERNEL_COMMAND = [sys.executable, "-m", "dhviz.server.kernel"]
# Our arrays are too small to gain from threads, which cost memory and make a fork unsafe.
KERNEL_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}


class Fork:
    """A kernel that is not our own child, with as much of `Popen` as Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid = pid
        self._process = psutil.Process(pid)  # it can tell a later process with the same id apart

    def poll(self) -> int | None:
        return None if self._process.is_running() else 0

    def wait(self) -> int:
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
    """The server's end of warm.py."""

    def __init__(self, folder: Path) -> None:
        self._one_at_a_time = asyncio.Lock()
        self._process = None
        if can_fork():
            self._process = subprocess.Popen(
                [sys.executable, "-m", "dhviz.server.warm"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
                cwd=folder,  # as a kernel's: a `numpy.py` where the user stands is not imported
                env=os.environ | KERNEL_ENVIRONMENT,
                start_new_session=True,  # Ctrl-C is for the server
            )

    async def fork(self, request: Path) -> Fork | None:
        """Return a new kernel, or None if there is no warm process to make one."""
        async with self._one_at_a_time:
            return await asyncio.to_thread(self._ask, request)

    def _ask(self, request: Path) -> Fork | None:
        warm = self._process
        if warm and warm.stdin and warm.stdout and warm.poll() is None:
            with suppress(OSError, ValueError, psutil.NoSuchProcess):  # it has ended after all
                warm.stdin.write(f"{json.dumps(str(request))}\n".encode())
                return Fork(int(warm.stdout.readline()))
        return None

    def kill(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()


class ForkingProvisioner(LocalProvisioner):
    """Jupyter's own way to start a kernel, but that it asks the warm process first."""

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
