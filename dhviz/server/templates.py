"""Compiling the page's templates once. Voila would compile them again for each visitor."""

from collections.abc import MutableMapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, Template

FOLDER = Path(__file__).parent / "share" / "voila" / "templates" / "dhviz"


class CachingLoader(FileSystemLoader):
    """Loads our templates, and keeps their compiled form in a folder."""

    def __init__(self, cache_folder: str) -> None:
        super().__init__(FOLDER)
        self._cache = FileSystemBytecodeCache(cache_folder)

    def load(
        self, environment: Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> Template:
        environment.bytecode_cache = self._cache  # Voila makes a new environment for each page
        return super().load(environment, name, globals)
