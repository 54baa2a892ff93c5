from .dating import misdating as misdating, redated as redated
from .deciding import decide as decide
from .desk import Decision as Decision, Desk as Desk
from .earthquakes import (
    DAY as DAY,
    SAME_TIME as SAME_TIME,
    ReportedOrigin as ReportedOrigin,
    are_one_earthquake as are_one_earthquake,
)
from .forms import fullness as fullness, reread as reread
from .terms import Terms as Terms
from .withdrawal import board_without as board_without, withdrawn_with as withdrawn_with
