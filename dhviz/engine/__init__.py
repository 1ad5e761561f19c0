"""What `dhviz.paper` computes, for a whole sequence at once, in NumPy alone.

- `index`, `leaders`, `shortlist`, `vote` and `advice` work out what the paper's experts predict.
- `recorded_advice` holds what any other experts predict.
- `mixture` weighs the experts, and `run` applies it to a sequence.
- `table` applies it to a table of losses or forecasts, which `columns` checks.
- `mixture_step`, `step` and `product` explain a single step.
- `bits` gives code lengths, and `best_path` the best way to switch between experts in hindsight.
- `predictor` and `losses` check what users pass to the code in `dhviz.paper`.
"""
