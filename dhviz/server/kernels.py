"""Which kernel a page gets, and how long it outlives the page."""

import sys
from datetime import UTC, datetime
from typing import Any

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
    """Counts idle time from when a page disconnects, so a quiet page has time to reconnect."""

    def notify_disconnect(self, kernel_id: str) -> None:
        super().notify_disconnect(kernel_id)  # type: ignore[no-untyped-call]
        if kernel_id in self:
            self.get_kernel(kernel_id).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]
