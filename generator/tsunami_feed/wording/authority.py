"""The authority's messages in words. Its own texts are never reworded or translated."""

from dataclasses import dataclass

from tsunami_feed import geo
from tsunami_feed.model import AuthorityMessage, Level, Purpose
from tsunami_feed.rules.coast import AuthorityAnswer, AuthorityPart, How
from tsunami_feed.wording.on_pages import PageWords
from tsunami_feed.wording.phrases import shortened

LONGEST_AREA = 200


@dataclass(frozen=True)
class AuthorityWords:
    """The words for one authority in one language."""

    say: PageWords
    authority: AuthorityAnswer

    def label(self, message: AuthorityMessage) -> str:
        """What a message is, and whose. One from the authority's own tool keeps its own headline."""
        _ = self.say.gettext
        name = self.authority.name
        if headline := message.text_in(self.say.language).headline:
            return f"{name}: {headline}"
        if message.purpose is Purpose.WITHDRAWAL:
            return _("%(authority)s has withdrawn a message") % {"authority": name}
        return _("%(alert)s from %(authority)s") % {"alert": self.event(message), "authority": name}

    def title(self, message: AuthorityMessage, pieces: frozenset[str]) -> str:
        """The label with its place, for where it stands alone."""
        return f"{self.label(message)}: {self.where(message, pieces)}"

    def event(self, message: AuthorityMessage) -> str:
        _ = self.say.gettext
        if message.purpose in (Purpose.ALL_CLEAR, Purpose.PARTIAL_ALL_CLEAR):
            return _("All-clear")
        return self.say.name(message.level) if message.level else _("Tsunami message")

    def heading(self, part: AuthorityPart) -> str:
        """An all-clear for a part of the coast must not read as one for all of it."""
        _ = self.say.gettext
        label = self.label(part.message)
        if not part.message.is_certain:
            return _("%(level)s may include this coast") % {"level": label}
        if part.message.purpose is Purpose.ALL_CLEAR and not self.authority.has_cleared_it_all:
            return _("%(all_clear)s, for part of this coast") % {"all_clear": label}
        return label

    def order_to_leave(self, message: AuthorityMessage) -> str:
        return self.say.gettext("Evacuate now") if message.evacuate and message.purpose is Purpose.ALERT else ""

    def instruction(self, message: AuthorityMessage) -> tuple[str, str]:
        """Its text, and the language that this is in."""
        text = message.text_in(self.say.language)
        return text.instruction, text.language

    def instead_of_a_translation(self, message: AuthorityMessage) -> str:
        """Our own words for an alert's level, for a reader who may not understand the authority's."""
        text, language = self.instruction(message)
        is_understood = bool(text) and language == self.say.language
        return self.say.action(message.level) if message.level and not is_understood else ""

    def where(self, message: AuthorityMessage, pieces: frozenset[str]) -> str:
        if message.areas:
            return shortened("; ".join(message.areas), LONGEST_AREA)
        if pieces >= self.authority.pieces:
            return self.authority.coast_name
        names = (self.say.region(each) if each in geo.COASTS else geo.zone_name(each) for each in sorted(pieces))
        return shortened("; ".join(dict.fromkeys(names)), LONGEST_AREA)

    def description(self, message: AuthorityMessage) -> str:
        """For its CAP."""
        _ = self.say.gettext
        if message.purpose is Purpose.WITHDRAWAL:
            return f"{self.label(message)}. {_('This is no all-clear.')}"
        return f"{self.title(message, message.pieces)}."

    def waiting(self) -> str:
        text = self.say.gettext("The warning center has cancelled. Wait for the all-clear from %(authority)s")
        return text % {"authority": self.authority.name}

    def how_it_ended(self, part: AuthorityPart) -> str:
        _ = self.say.gettext
        if part.ended is How.CANCELLED:
            return _("%(authority)s has ended its alert") % {"authority": self.authority.name}
        return _("%(authority)s has withdrawn its alert") % {"authority": self.authority.name}

    def after_its_ending(self, part: AuthorityPart) -> str:
        _ = self.say.gettext
        if part.ended is How.WITHDRAWN:
            return _("It was given by mistake.")
        return f"{_('This is no all-clear.')} {self.say.action(Level.CANCELLATION)}"

    def ran_out(self) -> str:
        text = self.say.gettext("The alert from %(authority)s has run out, and no all-clear has been given.")
        return text % {"authority": self.authority.name}

    def unranked(self, part: AuthorityPart) -> str:
        text = self.say.gettext("This site cannot tell the level of this message from %(authority)s: “%(headline)s”")
        return text % {"authority": self.authority.name, "headline": part.message.text_in(self.say.language).headline}
