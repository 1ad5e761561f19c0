"""Five real sequences, against the figures of a separate implementation."""

import pytest

import dhviz
from real_symbols import SYMBOLS_OF, symbols_in


@pytest.mark.parametrize("name", SYMBOLS_OF)
def test_the_reference_figures(name, data_dir, expected):
    settings, case = expected["settings"], expected["cases"][name]
    symbols = symbols_in(data_dir, name)
    run = dhviz.run(symbols[: settings["limit"]], settings["order"], settings["gamma"])
    assert len(run.alphabet) == case["distinct"]
    assert {"accuracy": run.accuracy, "nodes": run.nodes} == case["algorithms"]["discounted-hedge"]
    assert run.beta == pytest.approx(case["beta"], abs=1e-9)
    for attribute, value in case["last_step"].items():
        assert getattr(run, attribute)[-1] == pytest.approx(value, abs=1e-9), attribute
