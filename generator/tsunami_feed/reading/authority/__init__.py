"""The CAP that the authority issues with a tool of its own, and the feeds that list it. It is outside input."""
