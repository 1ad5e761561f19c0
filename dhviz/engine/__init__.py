"""What `dhviz.paper` computes, for a whole sequence at once, in NumPy alone.

`index`, `leaders`, `shortlist`, `vote`, `advice`, `mixture` and `run` make a run, and `step` and
`product` explain one step of it. `pool` is the advice of other experts than the paper's, and
`best_path` the comparator that may switch between experts. `predictor` and `losses` check what
users give to the paper's online code.
"""
