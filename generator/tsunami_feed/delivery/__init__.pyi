from .configured import hub_notices as hub_notices, pushes_of as pushes_of, services_of as services_of
from .dispatch import Dispatcher as Dispatcher
from .listed import MOST_TIMED as MOST_TIMED, Listed as Listed
from .people.knowledge import stored_knowledge as stored_knowledge
from .people.labels import labels_in_use as labels_in_use
from .people.noted_answers import NotedAnswers as NotedAnswers
from .people.trials import last_test_of_the_centre as last_test_of_the_centre, trial_message as trial_message
from .people.troubles import Followed as Followed, Trouble as Trouble, followed_on as followed_on
from .standby.handover import Handover as Handover, OtherSite as OtherSite
from .standby.states import STANDING_BY as STANDING_BY
