"""Renders the ledger as static files. The same ledger, configuration and time always give the same bytes.

outputs.py is the table of every kind of file, and leads to the folder that renders each.
"""

import lazy_loader

# The names are in __init__.pyi. Each is loaded when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
