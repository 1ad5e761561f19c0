"""Five real sequences, against the figures of a separate implementation."""

import pytest

import dhviz
from real_symbols import SYMBOLS_OF


@pytest.mark.parametrize("name", SYMBOLS_OF)
def test_the_reference_figures(name, data_dir, expected):
    settings, case = expected["settings"], expected["cases"][name]
    symbols = SYMBOLS_OF[name]((data_dir / name).read_text(encoding="utf-8"))
    run = dhviz.run(symbols[: settings["limit"]], settings["order"], settings["gamma"])
    assert len(run.alphabet) == case["distinct"]
    assert {"accuracy": run.accuracy, "nodes": run.nodes} == case["algorithms"]["discounted-hedge"]
    assert run.beta == pytest.approx(case["beta"], abs=1e-9)
    for attribute, value in case["last_step"].items():
        assert getattr(run, attribute)[-1] == pytest.approx(value, abs=1e-9), attribute
