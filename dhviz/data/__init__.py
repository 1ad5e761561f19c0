"""Where sequences come from: text, files, generators and presets."""
