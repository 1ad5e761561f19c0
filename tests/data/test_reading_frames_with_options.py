"""An option that means nothing for a data frame does not stop it being read."""

import pandas as pd
import pytest

from dhviz import read


@pytest.mark.parametrize("option", [{"header": 1}, {"encoding": "utf-8"}, {"separator": ";"}])
def test_an_option_for_files_gets_a_warning(option):
    reading = read(pd.DataFrame({"n": [1, 2], "sky": ["sun", "fog"]}), column="sky", **option)
    assert list(reading) == ["sun", "fog"]
    assert "did nothing" in reading.warnings[-1]
