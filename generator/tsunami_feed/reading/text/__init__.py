"""A bulletin's plain text, and the codes in it."""
