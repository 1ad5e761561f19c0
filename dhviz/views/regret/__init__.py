"""The losses and the regret against their bounds. Start at view.py."""
