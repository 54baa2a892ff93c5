"""The publisher's side of a standby: it takes in what the uploads have found on their targets."""

from dataclasses import dataclass

from tsunami_feed import publishing
from tsunami_feed.delivery import Dispatcher
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
from tsunami_feed.publishing.pipeline import Pipeline
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals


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

    def __bool__(self) -> bool:
        return bool(self.dispatcher.handovers)

    def take_one(self) -> None:
        """The lists are written last, so that no alert is ever missing from them in between."""
        _, handover = self.dispatcher.handovers.popitem()
        is_public = self.dispatcher.has_a_turn
        catching_up = publishing.CatchingUp(handover, self.ledger, self.waiting, self.clock)
        events = catching_up.take_the_bulletins(make_way=None if is_public else self._make_way)
        catching_up.take_the_words()
        if handover.is_a_take_over and not is_public:
            self.files.remove(catching_up.drop_unpublished_words())
        if events:
            self.site.audit()
        arrivals = self.waiting.arrivals(self.clock.seconds())
        self.pipeline.publish(arrivals)
        self.site.write_again(events)
        self.site.note_the_operators_word()
        self.pipeline.announce()
        self.waiting.remove(arrivals)
        handover.is_taken = True
        self.dispatcher.wake([])

    def _make_way(self, last_to_stay: int) -> None:
        self.site.forget_bulletins_after(last_to_stay)
        for push in self.dispatcher.pushes:
            push.go_back_to(last_to_stay, self.ledger)
