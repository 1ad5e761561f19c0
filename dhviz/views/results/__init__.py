"""What a comparison or an experiment found."""
