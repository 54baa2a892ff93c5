from .cap import to_cap as to_cap
from .errors import TexError as TexError
from .model import Bulletin as Bulletin
from .reading import read_tex as read_tex
