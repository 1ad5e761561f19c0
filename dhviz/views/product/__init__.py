"""The PPM product: frequencies × escapes × shares = prediction. Start at view.py."""
