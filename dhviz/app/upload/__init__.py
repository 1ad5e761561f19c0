"""The user's own data: pasted text and uploaded files."""
