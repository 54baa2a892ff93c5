"""Which files are stale, and in what order they are rendered again. Pure."""
