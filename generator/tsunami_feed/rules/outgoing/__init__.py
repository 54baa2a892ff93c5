"""Which messages bring their consumers from what they hold to the board."""

import lazy_loader

# The names are in __init__.pyi. Each is loaded when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
