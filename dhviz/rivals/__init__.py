"""The predictors that the paper compares with, and other experts and mixers.

docs/algorithms.md defines each. `lz`, `simple`, `mixers`, `ctw` and `pst` hold them, `catalogue`
names them, and `pool` puts any of them, or a student's own, under Discounted HEDGE.
"""

from dhviz.rivals.catalogue import NAMES, PAPER_RIVALS, make, predictions

__all__ = ["NAMES", "PAPER_RIVALS", "make", "predictions"]
