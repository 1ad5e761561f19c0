"""A box in which a reader types a sequence for a lesson's picture."""

from html import escape
from typing import Any

import ipywidgets

from dhviz.errors import InputError
from dhviz.widgets.model import HasModel


class SequenceBox(ipywidgets.VBox):  # type: ignore[misc]
    """Enter gives the text to the model, with `settings`. A refusal is shown under the box."""

    def __init__(self, model: HasModel, **settings: object) -> None:
        self._model, self._settings = model, settings
        self.text = ipywidgets.Text(
            model.sequence,
            description="Sequence",
            continuous_update=False,
            layout={"width": "auto"},
        )
        self.text.observe(self._on_enter, "value")
        self.refusal = ipywidgets.HTML()
        super().__init__([self.text])

    def _on_enter(self, change: Any) -> None:
        try:
            self._model.update(sequence=change.new, **self._settings)
        except InputError as error:
            self.refusal.value = f'<span role="alert">{escape(str(error))}</span>'
            self.children = [self.text, self.refusal]
        else:
            self.children = [self.text]
