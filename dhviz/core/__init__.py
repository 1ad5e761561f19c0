"""The algorithms, in NumPy alone.

Read them in this order: `trie`, `ppm`, `hedge`, `predictor`, `bounds`. Those five are the paper.
`index`, `leaders`, `shortlist`, `contest`, `advice`, `mixture` and `run` compute the same for a
whole sequence with arrays, and `step` and `product` explain one step of it. `pool` is the advice of
other experts than the paper's, and `best_path` the comparator that may switch between experts.
"""
