"""Where sequences come from: text, files, generators and presets."""

from dhviz.data.generators import MarkovChain, TrieSource, switching
from dhviz.data.presets import preset

__all__ = ["MarkovChain", "TrieSource", "preset", "switching"]
