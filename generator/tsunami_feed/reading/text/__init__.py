"""A bulletin as plain text."""
