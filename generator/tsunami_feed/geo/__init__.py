"""Zone outlines and coastlines. docs/architecture.md credits the data and says how to refresh it."""
