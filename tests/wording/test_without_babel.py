"""What we read without Babel, for the sake of a quick start, is what Babel reads."""

import pytest
from babel.dates import get_month_names
from babel.messages.pofile import read_po

from tsunami_feed import geo
from tsunami_feed.wording import TEMPLATES, months_in, words
from tsunami_feed.wording.catalogues import translations


@pytest.mark.parametrize("path", sorted((TEMPLATES / "locale").glob("*.po")), ids=lambda path: path.name)
def test_every_built_in_translation(path):
    with path.open("rb") as file:
        expected = {each.id: each.string for each in read_po(file) if each.id}
    assert expected and {english: translations(path.stem).gettext(english) for english in expected} == expected


@pytest.mark.parametrize("language", ["en", "es", "fr", "to"])
def test_the_months(language):
    names = [dict(get_month_names(width, locale=language)) for width in ("abbreviated", "wide")]
    assert list(months_in(language)) == [*names, language == "en"]


@pytest.mark.parametrize(("language", "name"), [("en", "Japan"), ("es", "Japón"), ("fr", "Japon"), ("de", "Japan")])
def test_every_country_has_a_name(language, name):
    assert words(language).region("country/JP") == name
    assert all(len(words(language).region(code)) > 3 for code in geo.COUNTRY_COASTS)
