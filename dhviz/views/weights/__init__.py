"""The experts' shares over time, under several γ. Start at view.py."""
