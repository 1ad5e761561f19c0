"""The proof of the loss bound, as a squeeze over time. Start at view.py."""
