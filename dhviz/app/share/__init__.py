"""Taking a state elsewhere: links, saved files and downloads."""
