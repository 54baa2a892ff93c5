"""The operator's evacuation zones, streets and assembly areas, from an agency's files to files for a phone.

A fault in one of those files is reported, and costs only the answers that it could make wrong.
"""

import lazy_loader

# The names are in __init__.pyi. Each is loaded when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
