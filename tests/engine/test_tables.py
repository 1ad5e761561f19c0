"""HEDGE on a table of losses or forecasts: its numbers, its two bounds, and what it refuses."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import dhviz
from dhviz.data import preset
from dhviz.widgets import Model

DAYS = ["2025-01-01", "2025-01-02"]
COLUMNS = {"ann": [0.2, 0.9], "bo": [0.7, 0.1]}
tables = arrays(
    float,
    array_shapes(min_dims=2, max_dims=2, max_side=40),
    elements=st.sampled_from([0.0, 1.0]) | st.floats(0, 1),
    fill=st.nothing(),
)
gammas = st.just(1.0) | st.floats(0.05, 1)


def test_a_table_by_hand():
    run = dhviz.hedge([[1, 0], [0, 1], [0, 1]], gamma=1, beta=0.5)
    assert run.weights[:, 0] == pytest.approx([1 / 2, 1 / 3, 1 / 2])
    assert run.loss[-1] == pytest.approx(1 / 2 + 2 / 3 + 1 / 2)
    assert run.leader_loss.tolist() == [0.5, 1.5, 2]  # a tie is shared evenly
    assert run.sharp_regret_bound[-1] == pytest.approx(1 + 3 * np.log(2) / 8)
    assert run.at(3).weights == pytest.approx([2 / 3, 1 / 3])
    assert run.remix(gamma=0.5, beta=0.5).expert_loss[-1].tolist() == [0.25, 1.5]
    assert all(words in run._repr_html_() for words in ("expert 1", "0.667"))


@given(tables, gammas, st.floats(1e-6, 0.999))
def test_the_loss_bound_and_the_sharper_bound_hold_for_any_beta(losses, gamma, beta):
    run = dhviz.hedge(losses, gamma, beta)
    assert (run.loss <= run.bound + 1e-9).all()
    assert (run.regret <= run.sharp_regret_bound + 1e-9).all()


@given(tables, gammas)
def test_the_papers_regret_bound_holds_at_the_tuned_beta(losses, gamma):
    run = dhviz.hedge(losses, gamma)
    assert (run.regret <= run.regret_bound + 1e-9).all()


@given(tables, gammas, st.sampled_from(["squared", "absolute"]))
def test_our_forecast_loses_no_more_than_the_weighted_loss(forecasts, gamma, loss):
    outcomes = np.linspace(-1, 2, len(forecasts))
    run = dhviz.combine(forecasts, outcomes, gamma, 0.3, loss=loss)
    ours = (abs(run.forecast - outcomes) / run.scale) ** (2 if loss == "squared" else 1)
    assert (ours <= (run.weights * run.losses).sum(axis=1) + 1e-9).all()


@pytest.mark.parametrize(
    ("source", "labels"),
    [
        (COLUMNS, None),
        ({"day": DAYS, **COLUMNS}, DAYS),
        (pd.DataFrame(COLUMNS), None),
        (pd.DataFrame(COLUMNS, index=pd.to_datetime(DAYS)), DAYS),
        (pd.DataFrame({**COLUMNS, "day": pd.to_datetime(DAYS)}), DAYS),
        (pl.DataFrame(COLUMNS), None),
        (pl.DataFrame({"day": pl.Series(DAYS).str.to_date(), **COLUMNS}), DAYS),
    ],
)
def test_names_and_dates_are_kept(source, labels):
    run = dhviz.hedge(source)
    assert (run.expert_names, run.labels) == (["ann", "bo"], labels)
    assert run.losses.tolist() == [[0.2, 0.7], [0.9, 0.1]]


def nullable(columns):
    return pd.DataFrame(columns).convert_dtypes()


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, nullable, pl.DataFrame])
@pytest.mark.parametrize(
    ("cells", "words"),
    [([0.5, None], "missing. Fill it in"), (["0.5", "late"], "late"), ([0.5, 1.5], "Scale them")],
)
def test_a_bad_cell_is_refused_with_its_row_and_expert(kind, cells, words):
    with pytest.raises(dhviz.InputError, match=f"“bo” in row 2.*{words}"):
        dhviz.hedge(kind({"ann": [0, 1], "bo": cells}))


def test_a_small_scale_cuts_losses_and_says_so():
    with pytest.warns(UserWarning, match="1 of the 4 losses"):
        run = dhviz.combine([[1, 5], [2, 3]], [1, 2], scale=2)
    assert run.losses.tolist() == [[0, 1], [0, 0.25]]


def test_a_right_guess_of_an_unseen_symbol_is_a_miss_with_one_warning():
    class Always:
        def __init__(self, symbol):
            self.name, self.symbol = f"always {symbol}", symbol

        def update(self, symbol):
            pass

        def predict(self):
            return self.symbol

    with pytest.warns(UserWarning, match=r"dhviz\.hedge") as caught:
        run = dhviz.run("ab" * 10, gamma=1, experts=[Always("a"), Always("b")])
    assert (run.best_expert_loss[-1], len(caught), caught[0].filename) == (11, 1, __file__)


def test_the_trap_and_the_sharper_bound_of_a_sequence():
    trap = Model(preset="leader-trap").run
    assert trap.expert_loss[-1].tolist() == [499.5, 500]
    assert (trap.leader_loss[-1], trap.loss[-1]) == pytest.approx((999.25, 504.315), abs=5e-4)
    run = dhviz.run(preset("regimes").symbols, gamma=0.98)
    assert run.regret.max() < run.sharp_regret_bound[-1] == pytest.approx(8.531, abs=5e-4)


def test_no_forecaster_of_the_temperature_sees_the_future():
    table = preset("temperature").table
    highs, forecasts = table.forecasts.outcomes, table.forecasts.values
    assert (table.labels[0], table.labels[-1]) == ("2013-01-01", "2015-12-31")
    for day in range(365, len(highs)):
        past = highs[:day]
        expected = [past[-1], past[-7:].mean(), past[-30:].mean(), past[-365]]
        assert forecasts[day] == pytest.approx(expected, abs=0.0051)
