"""The algorithms as the paper prints them, one symbol at a time.

Read them in this order: `trie`, `ppm`, `losses`, `hedge`, `predictor`, `bounds`.
They trust their arguments: `dhviz.engine` does the checking.
"""
