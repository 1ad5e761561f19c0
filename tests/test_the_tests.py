"""The tests say when they did not run, and do not change each other's patience."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).parent


@pytest.mark.slow
def test_a_run_with_no_chromium_ends_by_saying_how_to_get_one(tmp_path):
    bare = {"PATH": str(tmp_path), "PLAYWRIGHT_BROWSERS_PATH": str(tmp_path), "CI": ""}
    command = [sys.executable, "-m", "pytest", TESTS / "browser" / "test_stock_widgets_page.py"]
    done = subprocess.run(command, env=os.environ | bare, capture_output=True, text=True)
    *_, advice, total = done.stdout.splitlines()
    assert "1 skipped" in total and "-m playwright install chromium" in advice


def test_no_browser_test_sets_the_global_timeout_or_waits_for_a_fixed_time():
    texts = {path.name: path.read_text("utf-8") for path in TESTS.glob("browser/test_*.py")}
    calls = "expect.set_options(", "wait_for_timeout("
    assert [(name, call) for name in texts for call in calls if call in texts[name]] == []
