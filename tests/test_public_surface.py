"""What a release offered stays on offer. public_surface.txt grows, and no line of it changes.

A line is a name with its parameters, an attribute, a flag or a link's field. A new public name
needs a line there and a place in docs/api.md, so that nothing becomes public by accident.
"""

import ast
import inspect
import re
from dataclasses import fields
from pathlib import Path

import pytest

import dhviz
import dhviz.teaching
from dhviz.cli import main
from dhviz.settings import Settings

HERE = Path(__file__).parent
PROMISED = [line.split(" ", 1) for line in (HERE / "public_surface.txt").read_text().splitlines()]
MODULES = [
    "dhviz",
    "dhviz.data",
    "dhviz.experiments",
    "dhviz.rivals",
    "dhviz.teaching",
    "dhviz.views",
    "dhviz.widgets",
]


def promised(kind):
    return [text for each, text in PROMISED if each == kind]


def find(dotted):
    found = dhviz
    for name in dotted.split(".")[1:]:
        found = getattr(found, name)
    return found


def test_every_public_name_is_deliberate_and_documented():
    offered = {f"{module}.{name}" for module in MODULES for name in find(module).__all__}
    recorded = {text.split("(")[0] for text in promised("name") + promised("call")}
    assert offered == {name for name in recorded if name.rpartition(".")[0] in MODULES}
    manual = (HERE.parent / "docs" / "api.md").read_text("utf-8")
    assert [name for name in offered if not re.search(rf"\b{name.split('.')[-1]}\b", manual)] == []


@pytest.mark.parametrize("module", MODULES)
def test_help_shows_an_example_for_every_public_function_and_widget(module):
    offered = {name: find(f"{module}.{name}") for name in find(module).__all__}
    explained = {
        name: ">>>" in (each.__doc__ or "")
        for name, each in offered.items()
        if inspect.isfunction(each) or module == "dhviz.widgets"
    }
    assert [name for name, has_example in explained.items() if not has_example] == []


@pytest.mark.parametrize("call", promised("call"))
def test_a_call_keeps_its_parameters_and_defaults(call):
    name, _, rest = call.partition("(")
    then = ast.parse(f"def f({rest}: ...").body[0].args
    now = inspect.signature(find(name))
    positional, keywords = [[each.arg for each in part] for part in (then.args, then.kwonlyargs)]
    assert list(now.parameters)[: len(positional)] == positional
    now.bind(*positional, **dict.fromkeys(keywords))  # anything newer is optional
    defaults = [
        *zip(positional[::-1], then.defaults[::-1], strict=False),
        *zip(keywords, then.kw_defaults, strict=True),
    ]
    for parameter, default in defaults:
        if default is None:  # a view's option, which is a trait
            assert parameter in find(name).class_trait_names()
            continue
        assert now.parameters[parameter].default == ast.literal_eval(default), parameter


@pytest.mark.parametrize("call", promised("call"))
def test_help_gives_a_calls_parameters_and_an_example(call):
    function = find(call.partition("(")[0])
    text = inspect.getdoc(function)
    names = set(inspect.signature(function).parameters) - {"self", "traits"}
    assert [name for name in names if not re.search(rf"\b{name}\b", text)] == []
    assert ">>>" in text


@pytest.mark.parametrize("line", promised("attributes"))
def test_a_result_keeps_its_attributes(line):
    kind, *names = line.split()
    result = {
        "Run": lambda: dhviz.run("abab"),
        "ForecastRun": lambda: dhviz.combine([[1, 2]], [1]),
        "Step": lambda: dhviz.run("abab").at(2),
        "Predictor": lambda: dhviz.Predictor(beta=0.5),
        "Reading": lambda: dhviz.read(b"abab"),
        "Dashboard": lambda: dhviz.dashboard("abab"),
    }[kind]()
    assert [name for name in names if not hasattr(result, name)] == []


@pytest.mark.parametrize("line", promised("flags"))
def test_a_command_keeps_its_flags(capsys, line):
    words = line.split()[1:]
    flags = {word for word in words if word.startswith("-")}
    assert main([*(word for word in words if word not in flags), "--help"]) == 0
    assert flags <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


def test_a_link_keeps_its_fields():
    names = " ".join(promised("link"))
    assert set(names.split()) <= {each.name for each in fields(Settings)}
