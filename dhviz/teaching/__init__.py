"""Questions, marking and lessons. Nothing here knows of the page."""
