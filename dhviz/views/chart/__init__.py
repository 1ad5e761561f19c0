"""A chart is a plotly figure dict. Plotly can draw it, and so can svg.py, at once and in a file."""
