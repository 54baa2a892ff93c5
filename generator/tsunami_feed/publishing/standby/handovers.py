"""Takes in what the uploads have found on their targets, and brings the site into line."""

import logging
import time
from dataclasses import dataclass, field

from tsunami_feed.delivery import Dispatcher, Handover
from tsunami_feed.ledger import Ledger, LedgerError
from tsunami_feed.model import Clock, Entry, Event
from tsunami_feed.publishing.pipeline import Pipeline
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.standby.their_bulletins import take_their_bulletins
from tsunami_feed.publishing.standby.their_words import TheirWords
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals

log = logging.getLogger(__name__)


@dataclass
class Handovers:
    """The handovers that wait, with all that taking one in changes."""

    dispatcher: Dispatcher
    ledger: Ledger
    pipeline: Pipeline
    site: SiteUpkeep
    files: SiteFiles
    waiting: WaitingWithdrawals
    clock: Clock
    _changed_events: set[Event] = field(default_factory=set)  # whose pages are still to be written again

    def __bool__(self) -> bool:
        return bool(self.dispatcher.handovers)

    def take_one(self) -> None:
        """After a failure of the disk it is offered again. Any other must not stop a take-over."""
        _, handover = self.dispatcher.handovers.popitem()
        try:
            self._take(handover)
        except (OSError, LedgerError):
            raise
        except Exception:
            log.exception("%s: this is a fault in tsunami-feed; please report it", handover.source)
        handover.is_taken = True
        self.dispatcher.wake([])

    def _take(self, handover: Handover) -> None:
        """The lists are written last, so that no alert is ever missing from them in between."""
        is_public = self.dispatcher.has_a_turn
        taken = take_their_bulletins(handover, self.ledger, None if is_public else self._make_way)
        self._changed_events.update(entry.event for entry in map(self.ledger.bulletins.entry, taken) if entry.withdraws)
        words = TheirWords(handover, self.ledger, self.waiting, self.clock)
        if not is_public:
            self.files.remove(words.drop_unpublished())
        words.take()
        if self._changed_events:
            self.site.audit()
        arrivals = self.waiting.arrivals(time.monotonic())
        self.pipeline.publish(arrivals)
        self.site.write_again(self._changed_events)
        self._changed_events.clear()
        self.site.note_the_operators_word()
        self.pipeline.announce()
        self.waiting.remove(arrivals)

    def _make_way(self, ours: list[Entry]) -> None:
        self.waiting.add_for_another_try(self.ledger.bulletins.document(entry.seq, "tex") for entry in ours)
        self._changed_events.update(entry.event for entry in ours)
        last_to_stay = ours[0].seq - 1
        self.site.forget_bulletins_after(last_to_stay)
        for push in self.dispatcher.pushes:
            push.go_back_to(last_to_stay, self.ledger)
