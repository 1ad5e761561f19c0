"""Pure functions: a run and a step in, a figure, graph, table or sentence out."""
