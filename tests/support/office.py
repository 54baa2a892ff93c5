"""An authority without a ledger or a site, and the CAP that its own tool would write."""

from dataclasses import replace
from datetime import timedelta
from xml.sax.saxutils import escape

from tests.support.bulletins import at, elements
from tests.support.coasts import AUTHORITY
from tests.support.values import Held
from tsunami_feed import geo
from tsunami_feed.model import LAPSE, AuthorityMessage, AuthorityText, Channel, Level, Purpose
from tsunami_feed.reading import read_cap
from tsunami_feed.rules.coast import Authority
from tsunami_feed.rules.speaking import messages_for, withdrawal_for
from tsunami_feed.wording import AnswerWords, page_words

CURRY = geo.coast_covering("ORZ021", "ORZ022", name="Curry County")
TONGA = geo.coast_covering("country/TO", name="Tonga")
SENDER = AUTHORITY["sender"]
AROUND_TONGATAPU = "-21.4,-175.5 -21.4,-174.9 -20.9,-174.9 -20.9,-175.5 -21.4,-175.5"
AROUND_ALL_TONGA = "-24,-177 -24,-173 -15,-173 -15,-177 -24,-177"
AROUND_BROOKINGS = "42.02,-124.35 42.02,-124.2 42.1,-124.2 42.1,-124.35 42.02,-124.35"
AROUND_SEASIDE = "45.9,-124.0 45.9,-123.8 46.1,-123.8 46.1,-124.0 45.9,-124.0"


class Office(Held):
    """What a publisher with an authority holds. Its words are given at a minute of the tests' day."""

    def __init__(self, coast=CURRY, **settings):
        self.authority = Authority(AUTHORITY["name"], coast, sender=SENDER, **settings)
        self.said = []
        self.last_unreadable = None
        super().__init__()

    def facts(self, now=None, doubts=()):
        return replace(
            super().facts(now, doubts),
            authority=self.authority,
            authority_messages=tuple(self.said),
            history=tuple(entry for entry in self.entries if not entry.test),
            last_unreadable=self.last_unreadable,
        )

    def alert(self, minute, level="Warning", covers=(), hours=24, **more):
        expires = at(minute) + timedelta(hours=hours)
        return self._say(minute, Purpose.ALERT, "Leave now.", covers, expires, level=Level(level), **more)

    def all_clear(self, minute, covers=()):
        return self._say(minute, Purpose.ALL_CLEAR, "You may go home.", covers, at(minute) + LAPSE)

    def take_back(self, minute, mistake):
        self.now = at(minute)
        return self._issue(withdrawal_for(mistake, "A slip.", self.now, self.said, self.authority.coast))

    def hear(self, minute, data, channel=Channel.FEED):
        """A message from its own tool."""
        self.now = at(minute)
        held = [each.identifier for each in self.said].__contains__
        if message := read_cap(data).as_the_authoritys(self.authority.coast, channel, self.now, held):
            self.said.append(replace(message, seq=len(self.said) + 1))
        return self

    def told(self, minute=None, doubts=(), coast=None):
        return self.answer(coast or self.authority.coast, self.now if minute is None else at(minute), doubts)

    def heading(self, minute=None, doubts=(), coast=None, language="en"):
        """With the lines beside it."""
        answer = self.told(minute, doubts, coast)
        words = AnswerWords(page_words(language), coast or self.authority.coast)
        return " | ".join([words.heading(answer), *words.beside_the_heading(answer)]).replace("\u00a0", " ")

    def _say(self, minute, purpose, text, covers, expires, **more):
        self.now = at(minute)
        pieces = frozenset(covers) or self.authority.coast.pieces
        texts = (AuthorityText("en", text),)
        return self._issue(
            AuthorityMessage(purpose, self.now, expires, texts, pieces, last_bulletin=len(self.entries), **more)
        )

    def _issue(self, draft):
        self.said += messages_for(draft, self.authority, self.facts(), len(self.said) + 1)
        return self


def area(description="Tongatapu", polygon=AROUND_TONGATAPU, circle=None, **geocodes):
    codes = "".join(f"<geocode>{elements(valueName=name, value=value)}</geocode>" for name, value in geocodes.items())
    return f"<area>{elements(areaDesc=description, polygon=polygon, circle=circle)}{codes}</area>"


def info(*areas, code=None, for_phones=None, expires=None, **more):
    """A tsunami warning for Tongatapu, unless it is told otherwise."""
    head = {"language": "en", "category": "Geo", "event": "Tsunami", "responseType": None, "urgency": "Immediate"}
    head |= {"severity": "Extreme", "certainty": "Likely"}
    tail = {"expires": expires and f"{expires:%FT%T}-00:00", "headline": "Red alert", "instruction": "Climb a hill."}
    head, tail = ({name: more.get(name, value) for name, value in each.items()} for each in (head, tail))
    coded = f"<eventCode>{elements(valueName='OET:v1.2', value=code)}</eventCode>" if code else ""
    parameter = f"<parameter>{elements(valueName='CMAMtext', value=for_phones)}</parameter>" if for_phones else ""
    return f"<info>{elements(**head)}{coded}{elements(**tail)}{parameter}{''.join(areas or [area()])}</info>"


def cap(*infos, identifier="one", sent=None, refers_to=(), **more):
    sent = f"{sent or at(0):%FT%T}-00:00"
    head = {"identifier": identifier, "sender": SENDER, "sent": sent, "status": "Actual", "msgType": "Alert"}
    head |= {"scope": "Public", "references": " ".join(f"{SENDER},{each},{sent}" for each in refers_to) or None}
    body = elements(**head | more) + "".join(infos or [info()])
    return f'<?xml version="1.0"?>\n<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">{body}</alert>'.encode()


def rss(*links, title="An alert"):
    """As WMO's CAP Composer lays it out."""
    items = "".join(f"<item>{elements(title=title, link=link, guid=n)}</item>" for n, link in enumerate(links))
    stylesheet = '<?xml-stylesheet type="text/xsl" href="/feed.xsl"?>'
    channel = f"<channel><title>Alerts</title>{items}</channel>"
    return f'<?xml version="1.0"?>{stylesheet}<rss version="2.0">{channel}</rss>'.encode()


def atom(own_url, *links, messages=()):
    """With related links as FMI's SmartAlert has them, or with the messages themselves. An empty one says so."""
    entries = [f'<id>{link}</id><link rel="related" href="{link}"/>' for link in links]
    entries += (
        f'<id>urn:x:{n}</id><content type="html">{escape(each.decode())}</content>' for n, each in enumerate(messages)
    )
    entries = entries or [f'<id>{own_url}</id><title>Nothing is in force</title><link href="{own_url}"/>']
    body = "".join(f"<entry>{each}</entry>" for each in entries)
    return f'<feed xmlns="http://www.w3.org/2005/Atom"><id>{own_url}</id>{body}</feed>'.encode()
