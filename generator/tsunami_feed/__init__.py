"""Publishes tsunami bulletins. These four names are the whole public API; the modules are private."""

import lazy_loader

# The names are in __init__.pyi. Each is loaded when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
