"""Installed far from the checkout, from a wheel or from git, `dhviz` serves the dashboard.

Only dhviz itself is installed afresh, ahead of the checkout on the path, so no network is needed.
"""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from servers import CHECKOUT, Server, fetch


def python(*arguments):
    subprocess.run([sys.executable, "-m", *arguments], check=True)


@pytest.fixture
def source(tmp_path):
    """A copy of what a build reads."""
    copy = tmp_path / "source"
    for folder in ["dhviz", "notebooks"]:
        shutil.copytree(CHECKOUT / folder, copy / folder)
    for file in ["pyproject.toml", "README.md", "LICENSE", ".gitignore"]:
        shutil.copy(CHECKOUT / file, copy)
    return copy


@pytest.fixture
def wheel(source):
    python("build", "--no-isolation", source)  # by way of the source distribution
    [built] = (source / "dist").glob("*.whl")
    return built


@pytest.fixture
def git_url(source, unavailable):
    if not shutil.which("git"):
        unavailable("needs git")
    author = ["-c", "user.name=test", "-c", "user.email=test@dhviz.invalid"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message=Copy"]):
        subprocess.run(["git", *author, *command], cwd=source, check=True)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", ["wheel", "git_url"])
def test_an_installed_dhviz_serves_the_dashboard(request, tmp_path, source, origin):
    target = tmp_path / ".hidden γ folder"
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"]
    python("pip", "install", *offline, "--target", target, request.getfixturevalue(origin))

    assert files_in(target / "dhviz") == files_in(source / "dhviz") | {
        "notebooks" / file for file in files_in(source / "notebooks")
    }
    command = [target / "bin" / "dhviz", "--no-browser", "--port", "0"]
    with Server(command, env={"PYTHONPATH": str(target)}) as server:
        html = fetch(server.url).text
        [kernel] = server.kernels()
        assert Path(kernel.cwd()).samefile(target / "dhviz" / "notebooks")
    assert "<title>dhviz</title>" in html
    assert "application/vnd.jupyter.widget-view+json" in html


def files_in(folder):
    files = {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}
    return {file for file in files if not {"__pycache__", ".ipynb_checkpoints"} & {*file.parts}}


def test_binder_pins_every_dependency_to_a_version_that_we_accept():
    lines = (CHECKOUT / "binder" / "requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for needed in map(Requirement, [*project["dependencies"], "jupyterlab"]):
        if not needed.marker:  # the others are not for Binder's Linux
            assert pins[canonicalize_name(needed.name)] in needed.specifier
