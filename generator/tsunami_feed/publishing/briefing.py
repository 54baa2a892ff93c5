"""Hands the coast's answer to the deliveries that tell people of it, also while the disk cannot be written."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from tsunami_feed import reading, urls
from tsunami_feed.config import Config
from tsunami_feed.delivery import NotedAnswers
from tsunami_feed.inbox import Concerns
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Bulletin, Clock, Entry, Level
from tsunami_feed.publishing.admitting import Batch
from tsunami_feed.rules.coast import Answer, Earthquake, Statement, sites_on_coasts, statements_to
from tsunami_feed.site import Situation, SituationTracker


@dataclass
class Briefing:
    """The publisher's side of the messages to people."""

    config: Config
    ledger: Ledger
    concerns: Concerns
    answers: NotedAnswers
    clock: Clock

    def note(self, situation: Situation) -> None:
        """Notes the answer that the site shows, with the page that shows it."""
        answer = self._answer(situation, lambda entry: self.ledger.bulletins.as_read(entry.seq))
        worst = answer.gravest if answer.is_for_the_whole_ocean else None
        page = urls.event_page(self.ledger.bulletins.entry(worst.source).event_folder) if worst else urls.home()
        self.answers.note(answer, self._url(page), self.clock.now(), situation.now)

    def note_without_the_site(self, batch: Batch) -> None:
        """Notes the answer of the ledger together with a batch that it could not take. This needs no write."""
        unstored = batch.entries
        now = self.ledger.alert_time(self.clock, exercise=self.config.exercise)
        live = [entry for entry in unstored if not entry.test]
        tracker = SituationTracker(self.ledger.live, authority=self.config.own_authority)
        situation = tracker.situation(now, self.concerns.doubts(), unstored=live)
        situation = replace(situation, sites_of=cache(lambda entry: sites_on_coasts(batch.whole(entry))))
        answer = self._answer(situation, batch.whole)
        self.answers.note(answer, "", self.clock.now(), now, is_in_the_ledger=not unstored)

    def _answer(self, situation: Situation, whole: Callable[[Entry], Bulletin]) -> Answer:
        answer = situation.answer(self.config.area)
        if not any(each.least is Level.INFORMATION for each in self.config.notify):
            return answer
        entries = statements_to(self.config.area, situation.recent, situation.now)
        return replace(answer, statements=tuple(self._statement(entry, whole(entry)) for entry in entries))

    def _statement(self, entry: Entry, whole: Bulletin) -> Statement:
        return Statement(
            Earthquake.of(entry), entry.at, reading.words_on_the_danger(whole), self._url(urls.page(entry))
        )

    def _url(self, path: str) -> str:
        return urls.Tree(self.config.base_url, test=False).url(path)
