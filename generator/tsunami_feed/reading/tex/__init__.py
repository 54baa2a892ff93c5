"""TEX, in either layout."""
