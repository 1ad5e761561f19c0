"""The quiz beside the views."""
