"""One update of Discounted HEDGE, as bars. Start at view.py."""
