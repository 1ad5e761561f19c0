"""The one error that dhviz raises on purpose."""


class InputError(ValueError):
    """A setting, sequence or file cannot be used. The message is one line that says why."""
