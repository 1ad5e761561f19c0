"""Which kernel a page gets, and how long it outlives the page."""

import sys
from datetime import UTC, datetime
from typing import Any
from weakref import WeakSet

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager


class ThisPython(KernelSpecManager):
    """Offers one kernel, the Python that runs the server, whatever kernels the user has."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(
            display_name="dhviz",
            language="python",
            argv=[
                sys.executable,
                *("-m", "dhviz.server.kernel", "-f", "{connection_file}"),
                # An empty profile, so that the user's IPython start-up files do not run.
                f"--ipython-dir={self.parent.connection_dir}",  # type: ignore[union-attr]
                "--HistoryManager.enabled=False",
                "--log-level=ERROR",
            ],
            # Our arrays are too small to gain from threads, which cost memory in every kernel.
            env={"OPENBLAS_NUM_THREADS": "1"},
        )

    def get_all_specs(self) -> dict[str, Any]:
        return {"python3": {"resource_dir": "", "spec": self.get_kernel_spec("python3").to_dict()}}


class PageKernels(AsyncMappingKernelManager):
    """The kernels of all open pages."""

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)  # type: ignore[no-untyped-call]
        self._all: WeakSet[Any] = WeakSet()  # Jupyter lists a kernel only once it has started

    def pre_start_kernel(self, kernel_name: str | None, kwargs: Any) -> Any:
        kernel, name, kernel_id = super().pre_start_kernel(kernel_name, kwargs)
        self._all.add(kernel)
        return kernel, name, kernel_id

    def kill_all(self) -> None:
        """End every kernel now, even one that is starting. None holds anything worth saving."""
        for kernel in self._all:
            if process := getattr(kernel.provisioner, "process", None):
                process.kill()
                process.wait()

    def notify_disconnect(self, kernel_id: str) -> None:
        """Count idle time from now, so that a page that was quiet has time to reconnect."""
        super().notify_disconnect(kernel_id)  # type: ignore[no-untyped-call]
        if kernel_id in self:
            self.get_kernel(kernel_id).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]
