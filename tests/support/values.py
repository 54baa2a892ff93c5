"""The rules without a ledger or a site: bytes go in, and boards and messages come out."""

from functools import cache, lru_cache

from tsunami_feed import geo
from tsunami_feed.model import LAPSE
from tsunami_feed.reading import read_bulletin, withdrawal_tex, words_on_the_danger
from tsunami_feed.rules.coast import (
    Earthquake,
    Facts,
    Statement,
    answer_for,
    being_evaluated,
    recent_endings,
    sites_on_coasts,
    statements_to,
)
from tsunami_feed.rules.effect import board_at
from tsunami_feed.rules.effect.messages import message_of
from tsunami_feed.rules.incoming import Desk, Terms, decide
from tsunami_feed.rules.outgoing import listed_areas

STATEMENT_URL = "https://example.org/statement.html"
TERMS = Terms(exercise=False, profile="1.1", senders={"PAAQ": "ntwc@example.org", "PHEB": "ptwc@example.org"})

read_once = lru_cache(maxsize=256)(read_bulletin)  # Many tests give the same files in other orders.


def forget_other_publishers():
    """The rules remember messages by their identifiers, which tests use again and again. Each would be compared."""
    message_of.cache_clear()


class Held:
    """What a publisher holds. Without a time, a bulletin arrives when it is issued, or with the one before it."""

    def __init__(self, *files, now=None):
        forget_other_publishers()
        self.entries = []
        self.drafts = []
        self.warnings = []
        self.now = now
        self._sites_of = cache(lambda entry: sites_on_coasts(self.drafts[entry.seq - 1].whole))
        self.take(*files, now=now)

    def take(self, *files, now=None):
        for data in files:
            self.admit(read_once(data).bulletin, now)
        return self

    def admit(self, bulletin, now=None):
        self.now = now or max(self.now or bulletin.issued, bulletin.issued)
        desk = Desk(
            TERMS,
            self.now,
            held=self.entries,
            next_seq=len(self.entries) + 1,
            last_published=len(self.entries),
            whole=lambda entry: self.drafts[entry.seq - 1].whole,
            is_taken=self.identifiers.__contains__,
        )
        decision = decide(bulletin, desk)
        amended = {entry.seq: entry for entry in decision.amended}
        self.entries = [amended.get(entry.seq, entry) for entry in self.entries]
        self.entries += (draft.entry for draft in decision.drafts)
        self.drafts += decision.drafts
        self.warnings += decision.warnings
        self.warnings += (warning for draft in decision.drafts for warning in draft.entry.bulletin.warnings)
        for entry in decision.tests_gone_out:
            self.withdraw(entry.identifier)
        return decision

    def withdraw(self, identifier):
        entry = self.entries[self.identifiers.index(identifier)]
        return self.take(withdrawal_tex(entry, "Sent in error.", self.now), now=self.now)

    @property
    def identifiers(self):
        return [entry.identifier for entry in self.entries]

    @property
    def events(self):
        return {entry.event.id for entry in self.entries}

    def board(self, now=None):
        return board_at(now or self.now, [entry for entry in self.entries if not entry.test])

    def facts(self, now=None, doubts=()):
        now = now or self.now
        board = self.board(now)
        recent = [entry for entry in self.entries if not entry.test and entry.at > now - LAPSE]
        withdrawals = tuple(entry for entry in recent if entry.bulletin.withdrawal)
        endings = tuple(recent_endings(board, now))
        return Facts(now, board, tuple(doubts), endings, withdrawals, being_evaluated(recent), self._sites_of)

    def answer(self, coast=geo.WHOLE_OCEAN, now=None, doubts=()):
        return answer_for(coast, self.facts(now, doubts))

    def statements(self, coast, now):
        live = [entry for entry in self.entries if not entry.test]
        return tuple(
            Statement(Earthquake.of(each), each.at, words_on_the_danger(self.drafts[each.seq - 1].whole), STATEMENT_URL)
            for each in statements_to(coast, live, now)
        )

    def levels(self, now=None):
        """Each place's level. An area without places is given by its words."""
        alerts = [alert.segment for alert in reversed(self.board(now).alerts)]
        return {place: each.level.value for each in alerts for place in geo.places_of(each) or [each.area]}

    def listed(self, now=None):
        """The area messages in their feed."""
        return [area.message for area in listed_areas(self.board(now), now or self.now)]

    def replaced_by(self, identifier):
        return [entry.identifier for entry in self.drafts[self.identifiers.index(identifier)].replaces]

    def rung(self):
        """The places whose phones have sounded, as often as they have."""
        return sorted(place for draft in self.drafts for place in draft.newly_warned)
