"""The two messages that prove the path to a person: the operator's own trial, and the centre's test passed on."""

from datetime import datetime

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.delivery.people import titles
from tsunami_feed.delivery.people.message import Importance, Line, Message
from tsunami_feed.geo import Coast
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import CENTRES, Entry

TESTS_SEARCHED = 200
NOTHING_TO_DO = Line("TEST. This is only a test, and there is nothing to do.")


def trial_message(config: Config) -> Message:
    """What `notify --test` sends. It is urgent, since only that shows whether a warning would wake anybody."""
    lines = NOTHING_TO_DO, Line("A warning will sound as this did.", Importance.USEFUL)
    return Message(titles.of_a_trial(config.speaker), lines, config.base_url, is_urgent=True)


def last_test_of_the_centre(ledger: Ledger, coast: Coast, since: datetime) -> Entry | None:
    """The newest test bulletin to the coast's audience, if there has been one since then."""
    tests = ledger.tests.newest_after(since, TESTS_SEARCHED)
    return next((each for each in tests if not each.is_notice and coast.is_in_the_audience_of(each.bulletin)), None)


def message_about_a_test(test: Entry, base_url: str) -> Message:
    """It gives none of the test's own words, which may be those of a warning."""
    source = f"The {CENTRES[test.bulletin.issued_by].name} issued it at {test.at:%H:%M} UTC on {test.at:%Y-%m-%d}."
    link = urls.Tree(base_url, test=True).url(urls.page(test))
    return Message(titles.OF_THE_CENTRES_TEST, (NOTHING_TO_DO, Line(source, Importance.USEFUL)), link)
