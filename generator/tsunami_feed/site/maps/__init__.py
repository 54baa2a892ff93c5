"""The maps, as SVG."""
