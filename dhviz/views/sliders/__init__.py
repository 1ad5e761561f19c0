"""A control for each setting."""
