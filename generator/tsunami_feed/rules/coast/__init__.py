"""What one coast is told. Pages, feeds, status.json and messages only put these values into words.

facts ──> answer_for(coast) ──> an answer
          two answers ──> changes_between ──> changes, each with its cause
"""

import lazy_loader

# The names are in __init__.pyi. Each is loaded when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
