"""`dhviz.read`: from a file to its symbols. Start at read.py."""
