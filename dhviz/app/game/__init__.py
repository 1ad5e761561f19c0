"""The game “Beat the predictor”."""
