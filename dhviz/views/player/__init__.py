"""The time cursor: its buttons, the tape and the step's sentence. Start at view.py."""
