"""What a statement says of the danger."""

import pytest

from tests.support.bulletins import segment, tex
from tests.support.machine import SHARED, needs_shared
from tsunami_feed.reading import read_bulletin, words_on_the_danger


def words_in(data):
    return words_on_the_danger(read_bulletin(data).bulletin)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("* IT SHOOK AT 1 PM.\n\n* THERE IS NO TSUNAMI THREAT TO\n  ST. CROIX... OR THE U.S. COAST.\n\n* STAY CALM.",
         "THERE IS NO TSUNAMI THREAT TO ST. CROIX, OR THE U.S. COAST."),
        ("A tsunami is not expected. Stay calm. However, landslides can start a local tsunami.",
         "A tsunami is not expected. However, landslides can start a local tsunami."),
        ("NO TSUNAMI IS EXPECTED. MORE MAY BE FOUND AT WWW.TSUNAMI.GOV.", "NO TSUNAMI IS EXPECTED."),
        ("An earthquake has occurred.", ""),
    ],
)  # fmt: skip
def test_it_is_the_centres_own_sentence_with_any_reservation(text, words):
    body = f"...NO TSUNAMI WARNING IS IN EFFECT...\n\nEVALUATION\n----------\n{text}"
    assert words_in(tex(segment("Information", None, None), product="WEAK53", tsunamiBulletinBody=body)) == words


@needs_shared
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("TIBAK1-202610092037", "There is no tsunami danger for the U.S. West Coast, British Columbia, or Alaska."),
        ("TIBHWX-201410090228", "THERE IS NO TSUNAMI THREAT TO HAWAII."),
        ("TIBGUM-202610092034", "THERE IS NO TSUNAMI THREAT TO GUAM, ROTA, TINIAN OR SAIPAN FROM THIS EARTHQUAKE."),
        ("TIBPAC-201410090226", "THERE IS NO TSUNAMI THREAT FROM THIS EARTHQUAKE."),
        ("TIBCAX-201603191347", "THERE IS NO SIGNIFICANT TSUNAMI THREAT FROM THIS EARTHQUAKE. HOWEVER, THERE IS A VERY"
         " SMALL POSSIBILITY OF TSUNAMI WAVES ALONG COASTS LOCATED NEAREST THE EPICENTER."),
        ("TIBCAX-201603191130", ""),  # The centre left that sentence blank.
    ],
)  # fmt: skip
def test_the_centres_own_statements(name, words):
    assert words_in((SHARED / f"samples/texts/{name}.txt").read_bytes()) == words
