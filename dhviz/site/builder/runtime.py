"""The files from which a page starts Python: trimmed, compiled to bytecode, and named by hash."""

import gzip
import io
import json
import re
import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from dhviz.data.builtin import PYTHONS_TEXTS, pythons_texts
from dhviz.site.builder.fetch import Package, digest
from dhviz.site.builder.tools import cache_folder, require, run
from dhviz.ui.assets import PACKAGE, plotly_gzipped

HERE = Path(__file__).parent
BROWSER = HERE.parent / "browser"
Stored = dict[str, object]  # a `File` of browser/python.js

# Tests, stubs, headers, Jupyter's extensions, and code for other systems.
_UNUSED_IN_A_WHEEL = re.compile(
    r"(^|/)tests/|\.(pyi|pxd|h|a|c|map)$|\.data/|(lab|nb)extension/|-linux-gnu\.so$|_tests\.cpython"
    r"|^numpy/(f2py|_pyinstaller|_core/include|random/_examples)/|widgetbundle\.js$"
)
# Highlighters for other languages, and what only a terminal needs.
_UNUSED_ON_THE_SITE = re.compile(
    r"^pygments/lexers/(?!__init__|_mapping|python)|^IPython/(terminal|sphinxext)/"
    r"|^wcwidth/table_grapheme_overrides/_known|\.dist-info/(?!METADATA)"
)
_UNUSED_OF_DHVIZ = ("__pycache__", "cli", "server", "notebooks", "builder", ".ipynb_checkpoints")
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}


def files_of(wheel: Package) -> Iterator[tuple[str, bytes]]:
    """Return the names and contents of the files in a wheel that are of use in a browser."""
    with zipfile.ZipFile(wheel.file) as archive:
        for name in archive.namelist():
            if not name.endswith("/") and not _UNUSED_IN_A_WHEEL.search(name):
                yield name, archive.read(name)


def contents_of(folder: Path) -> dict[str, bytes]:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def zipped(files: Mapping[str, bytes], method: int = zipfile.ZIP_STORED) -> bytes:
    """Return a zip with no dates in it, so that the same files give the same hash."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return content.getvalue()


def compiled_libraries(
    npm: Sequence[Package], wheels: Sequence[Package], say: Callable[[str], None]
) -> Path:
    """Return a cached folder with Pyodide and Graphviz, and all libraries as bytecode."""
    recipe = [(HERE / name).read_bytes() for name in ("runtime.py", "in_node.js", "in_pyodide.py")]
    hashes = [each.file.parent.name for each in (*npm, *wheels)]
    folder = cache_folder() / f"compiled-{digest(repr((recipe, hashes)).encode())[:16]}"
    if folder.is_dir():
        return folder
    say("Compiling Python’s libraries for the browser, which is done only once")
    with tempfile.TemporaryDirectory(dir=cache_folder()) as scratch:
        fresh = Path(scratch, "compiled")
        for package in npm:
            with tarfile.open(package.file) as archive:
                for member in archive:
                    name = Path(member.name).name
                    is_used = (
                        name.startswith(("pyodide", "python_")) or "dist/viz.js" in member.name
                    )
                    if is_used and not name.endswith((".map", ".ts")):
                        content = archive.extractfile(member).read()  # type: ignore[union-attr]
                        write_files(fresh / "stock", {name: content})
        shutil.unpack_archive(fresh / "stock" / "python_stdlib.zip", fresh / "stdlib")
        shutil.rmtree(fresh / "stdlib" / "multiprocessing")  # a browser cannot start a process
        for wheel in wheels:
            used = {name: x for name, x in files_of(wheel) if not _UNUSED_ON_THE_SITE.search(name)}
            write_files(fresh / "packages", used)
        _in_pyodide("compile Python’s libraries", fresh, fresh, {"task": "compile_libraries"})
        try:
            fresh.rename(folder)
        except OSError:
            if not folder.is_dir():  # otherwise, another build has just made it
                raise
    return folder


def copy_dhviz(folder: Path) -> None:
    """Copy the part of this dhviz that runs in a browser, with the texts of the preset "text"."""
    package = folder / "dhviz"
    shutil.copytree(PACKAGE, package, ignore=shutil.ignore_patterns(*_UNUSED_OF_DHVIZ))
    (package / "data" / PYTHONS_TEXTS).write_text(json.dumps(pythons_texts()), "utf-8")


def compile_and_draw(libraries: Path, work: Path, has_lab: bool) -> str:
    """Compile the copy of dhviz in `work`, and return the first drawings of all pages, as JSON."""
    _in_pyodide("draw the pages", libraries, work, {"task": "draw_pages", "hasLab": has_lab})
    return (work / "drawn.json").read_text("utf-8")


def _in_pyodide(doing: str, libraries: Path, work: Path, task: Mapping[str, object]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # Outside a package of npm's, Node takes only these endings for ES modules.
        scripts = {
            "in_node.mjs": HERE / "in_node.js",
            "bridge.mjs": BROWSER / "bridge.js",
            "viz.mjs": libraries / "stock" / "viz.js",
            "in_pyodide.py": HERE / "in_pyodide.py",
        }
        write_files(Path(scratch), {name: file.read_bytes() for name, file in scripts.items()})
        arguments = json.dumps({**task, "libraries": str(libraries), "work": str(work)})
        run(f"{doing} with Node.js", [require("node"), "in_node.mjs", arguments], Path(scratch))


def store(libraries: Path, dhviz: Path, site: Path) -> list[Stored]:
    """Write the files that a worker needs to start Python, and return where each one is."""
    stock = contents_of(libraries / "stock")
    # List no packages, so that Pyodide fetches none.
    lock = json.loads(stock["pyodide-lock.json"]) | {"packages": {}}
    files = {
        **{name: stock[name] for name in ("pyodide.asm.wasm", "pyodide.asm.mjs", "pyodide.mjs")},
        "viz.js": stock["viz.js"],
        "lock.json": json.dumps(lock).encode(),
        "stdlib.zip": zipped(contents_of(libraries / "stdlib")),
        "packages.tar": _tar(libraries / "packages"),
        "dhviz.tar": _tar(dhviz),
        **{name: (BROWSER / name).read_bytes() for name in ("worker.js", "bridge.js")},
    }
    return [
        _store(name, gzip.compress(content, 7, mtime=0), site) for name, content in files.items()
    ]


def store_plotly(site: Path) -> Stored:
    return _store("plotly.js", b"".join(plotly_gzipped()), site)


def _store(name: str, gzipped: bytes, site: Path) -> Stored:
    # With the ending ".gz", some servers would tell the browser to unpack it, and some would not.
    address = f"runtime/{name}-{digest(gzipped)[:12]}.bin"
    write_files(site, {address: gzipped})
    kind = _TYPES.get(Path(name).suffix, "application/octet-stream")
    return {"name": name, "address": address, "bytes": len(gzipped), "type": kind}


def _tar(folder: Path) -> bytes:
    """Return a tar with each module's bytecode beside its source, where gzip sees their repeats."""
    files = contents_of(folder)
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name in sorted(files, key=lambda name: name.replace("__pycache__/", "")):
            member = tarfile.TarInfo(name)
            member.size = len(files[name])
            archive.addfile(member, io.BytesIO(files[name]))
    return content.getvalue()
