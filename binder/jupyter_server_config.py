"""Gives the Voila inside Binder's Jupyter server the same page and limits as `dhviz` has."""

from dhviz.server.config import shared_config

c = get_config()  # noqa: F821 - Jupyter defines it for the files that configure it
c.merge(shared_config())
# A closing page stops its own kernel. This is for one that could not.
c.MappingKernelManager.cull_idle_timeout = 600
c.MappingKernelManager.cull_interval = 60
