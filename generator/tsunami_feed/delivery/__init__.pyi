from .configured import hub_notices as hub_notices, pushes_of as pushes_of
from .dispatch import Dispatcher as Dispatcher
from .listed import MOST_TIMED as MOST_TIMED, Listed as Listed
from .people.message import Message as Message
from .people.noted_answers import note_answer as note_answer
from .people.telling import services_of as services_of
from .people.troubles import Followed as Followed, Trouble as Trouble, followed_on as followed_on
from .turns import STANDING_BY as STANDING_BY
