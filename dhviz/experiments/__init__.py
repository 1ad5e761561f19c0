"""The paper's experiments. docs/experiments.md describes them."""

from dhviz.experiments.bound import BoundExperiment, bound_experiment
from dhviz.experiments.comparison import Comparison, compare
from dhviz.experiments.excess import Convergence, convergence

__all__ = [
    "BoundExperiment",
    "Comparison",
    "Convergence",
    "bound_experiment",
    "compare",
    "convergence",
]
