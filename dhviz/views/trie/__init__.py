"""The trie, as in the paper's Fig. 1. Start at view.py."""
