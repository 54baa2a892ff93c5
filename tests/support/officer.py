"""A receiver of messages, without a ledger or a service."""

from dataclasses import replace

from tsunami_feed import geo
from tsunami_feed.config import Recipient
from tsunami_feed.delivery.people.bodies import message_about
from tsunami_feed.delivery.people.news import Told, news_for
from tsunami_feed.delivery.people.noted_answers import NotedAnswer
from tsunami_feed.ledger import adapter_for
from tsunami_feed.wording import AnswerWords, page_words

CURRY = geo.coast_covering("ORZ021", "ORZ022", name="Curry County")


class Officer:
    """What it knows goes through JSON after each look, as it does in the ledger."""

    def __init__(self, coast=CURRY, time_zone="America/Los_Angeles", **settings):
        self.coast = coast
        self.recipient = Recipient.model_validate({"url": "json://127.0.0.1/"} | settings)
        self.words = AnswerWords(page_words(), coast, time_zone if coast.name else "")
        self.told = Told()
        self.answer = self.news = None  # those of the last look
        self.messages = []
        self._missed = []

    def look(self, held, now=None, doubts=(), *, is_in_reach=True):
        """Returns the message that the coast's present answer sends, if any."""
        now = now or held.now
        self.answer = replace(held.answer(self.coast, now, doubts), statements=held.statements(self.coast, now))
        noted = NotedAnswer(self.told.through + 1, now, self.answer, "https://example.org/", now)
        if not is_in_reach:
            self._missed.append(noted)
            return None
        self.news, told = news_for(self.recipient, self.told, noted, self._missed)
        self.told = adapter_for(Told).validate_json(adapter_for(Told).dump_json(told))
        self._missed = []
        message = self.news and message_about(self.news, noted, self.words, now)
        self.messages += filter(None, [message])
        return message

    def follow(self, held, *files):
        for data in files:
            self.look(held.take(data))
        return self

    @property
    def titles(self):
        return [message.title for message in self.messages]
