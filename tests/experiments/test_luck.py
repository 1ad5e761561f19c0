"""Leads and their intervals: the values, the words, and how often they cover the truth."""

import json

import numpy as np
import pytest

import dhviz
from dhviz import checks
from dhviz.cli import main
from dhviz.experiments.luck import BLOCKS, hits_by_block, lead_of, student_t
from dhviz.views.results.verdict import verdict

OURS = "discounted-hedge"
TRIALS = 1000


def lead_from(gains):
    """`gains` has, for each sequence, +1 where one alone hit and −1 where the other did."""
    one, other = (np.array([hits_by_block(each == won) for each in gains]) for won in (1, -1))
    return lead_of(one, other, np.array([len(each) for each in gains]))


def spells(rng, length, spell, wins, losses):
    """Gains that are redrawn only once in `spell` symbols, on average. Their mean is known."""
    drawn = rng.choice([1, -1, 0], length, p=[wins, losses, 1 - wins - losses])
    return drawn[np.cumsum(np.append(False, rng.random(length - 1) < 1 / spell))]


@pytest.mark.parametrize(
    ("lengths", "spell", "wins", "losses", "most"),
    [
        ([500], 1, 0.2, 0.1, 0.97),
        ([500], 10, 0.2, 0.1, 0.97),
        ([5000], 50, 0.15, 0.15, 0.97),
        ([500], 1, 0.004, 0.002, 1),  # three discordant symbols, on average
        ([500], 1, 0.01, 0, 1),
        ([30, 400, 3000], 3, 0.2, 0.1, 0.99),
        ([4, 2000], 1, 0.2, 0.1, 1),
        ([50, 100, 200, 400, 800], 10, 0.2, 0.1, 0.99),
    ],
)
def test_the_interval_covers_the_true_lead(lengths, spell, wins, losses, most):
    # 0.95, less three standard errors of this simulation
    assert 0.93 <= coverage(lengths, spell, wins, losses) <= most


def test_it_falls_short_on_a_few_bursts_as_the_manual_says():
    assert coverage([2000], 10, 0.01, 0.005) == pytest.approx(0.9, abs=0.03)


def coverage(lengths, spell, wins, losses):
    rng = np.random.default_rng(0)
    leads = (
        lead_from([spells(rng, length, spell, wins, losses) for length in lengths])
        for _ in range(TRIALS)
    )
    return sum(low <= wins - losses <= high for _, low, high in leads) / TRIALS


def test_with_enough_sequences_it_allows_for_how_they_differ():
    gains = [np.tile([1] * ones + [0] * (10 - ones), 1000) for ones in (1, 2, 3, 4, 5)]
    margin = 2.776 * np.std([0.1, 0.2, 0.3, 0.4, 0.5], ddof=1) / 5**0.5
    assert lead_from(gains) == pytest.approx((0.3, 0.3 - margin, 0.3 + margin), abs=1e-4)


def test_a_few_lucky_symbols_are_no_clear_lead():
    def with_wins(wins):
        gains = np.zeros(1000)
        gains[: 100 * wins : 100] = 1
        return lead_from([gains])

    assert with_wins(0) == pytest.approx((0, -0.0032, 0.0032), abs=1e-5)
    assert [with_wins(wins).is_clear for wins in (1, 4, 6)] == [False, False, True]


def test_students_t_matches_its_table():
    table = {4: 2.7764, 8: 2.3060, BLOCKS - 1: 2.2622, 30: 2.0423, 120: 1.9799}
    assert {degrees: student_t(degrees) for degrees in table} == pytest.approx(table, abs=1e-3)


@pytest.mark.parametrize("lengths", [[500], [1, 499], [125] * 4, [1] * 500, [3, 7, 90, 100, 300]])
def test_every_algorithm_has_a_lead_from_500_symbols(lengths):
    rng = np.random.default_rng(1)
    data = [rng.integers(3, size=length).tolist() for length in lengths]
    scores = dhviz.compare(data, algorithms=["lz78", "repeat-last", OURS]).algorithms
    assert scores[OURS].lead == (0, 0, 0)
    for score in scores.values():
        difference, low, high = score.lead
        assert difference == pytest.approx(score.accuracy - scores[OURS].accuracy, abs=1e-12)
        assert -1 <= low <= difference <= high <= 1


def test_a_lead_does_not_depend_on_who_else_is_compared(monkeypatch):
    text = "abracadabra" * 50
    alone = dhviz.compare(text, algorithms=["lz78"]).algorithms
    assert list(alone) == ["lz78"]
    assert alone["lz78"].lead == dhviz.compare(text).algorithms["lz78"].lead
    monkeypatch.setattr(checks, "MAX_DISTINCT", 2)  # too many for Discounted HEDGE alone
    assert dhviz.compare(text, algorithms=["lz78"]).algorithms["lz78"].lead is None


def test_the_verdict_tells_a_lead_from_luck():
    coin = np.random.default_rng(0).integers(2, size=1000).tolist()
    assert "too close to call" in verdict(dhviz.compare(coin))
    cycle = dhviz.compare("aabacb" * 100, algorithms=["dependency-graph", OURS])
    assert verdict(cycle).endswith("Dependency Graph: more than luck would explain.")


def test_the_command_prints_the_leads(tmp_path, capsys):
    path, text = tmp_path / "text.txt", "aabacb" * 100
    path.write_text(text)

    def printed(*options):
        assert main(["compare", str(path), *options]) == 0
        return capsys.readouterr().out

    found = json.loads(printed("--json"))["algorithms"]
    for name, score in dhviz.compare(text).algorithms.items():
        assert found[name]["lead"] == list(score.lead)
    assert "too close to call" in printed()
    few = json.loads(printed("--json", "--limit", "100"))["algorithms"]
    assert [row["lead"] for row in few.values()] == [None] * 8
