from .admitting import Batch as Batch
from .briefing import Briefing as Briefing
from .drill import EXAMPLES as EXAMPLES, cues_in as cues_in, drill_config as drill_config, play as play
from .drill_story import cues_for as cues_for
from .health import health_report as health_report
from .loop import Publisher as Publisher
from .outside_cap import OutsideCap as OutsideCap
from .public_check import public_faults as public_faults
from .requests import Request as Request, Requests as Requests
from .running_drills import marked_as_running as marked_as_running, running_drill as running_drill
from .sharing import Sharing as Sharing
from .speaker import Outcome as Outcome, outcome_of as outcome_of
from .standby.handovers import Handovers as Handovers
from .standby.identity import settle_the_name as settle_the_name
from .standby.their_bulletins import take_their_bulletins as take_their_bulletins
from .standby.their_words import TheirWords as TheirWords
from .startup import check_key as check_key, sole_use_of_ledger as sole_use_of_ledger
from .wiring import open_publisher as open_publisher
from .withdrawals import WaitingWithdrawals as WaitingWithdrawals
