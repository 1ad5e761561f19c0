"""One model, and a widget for each view of it. They compose like any other ipywidgets."""

from dhviz.widgets.groups import Column, Row
from dhviz.widgets.model import Model
from dhviz.widgets.views import (
    Player,
    ProductView,
    ProofView,
    RegretView,
    RoundView,
    Sliders,
    TrieView,
    WeightsView,
)

__all__ = [
    "Column",
    "Model",
    "Player",
    "ProductView",
    "ProofView",
    "RegretView",
    "RoundView",
    "Row",
    "Sliders",
    "TrieView",
    "WeightsView",
]
