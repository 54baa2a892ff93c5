"""The names of the months. Those of our own languages are here, since Babel's data is slow to load."""

from typing import NamedTuple

from tsunami_feed.model import N_
from tsunami_feed.wording.phrases import Words, locale_of

IN_A_CATALOGUE = N_("Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec")
BUILT_IN = {
    "en": (
        "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
        "January February March April May June July August September October November December",
    ),
    "es": (
        "ene feb mar abr may jun jul ago sept oct nov dic",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    ),
    "fr": (
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    ),
}


class Months(NamedTuple):
    """By their numbers, from 1."""

    short: dict[int, str]
    in_full: dict[int, str]
    are_english: bool


def months_in(language: str) -> Months:
    if language in BUILT_IN:
        short, in_full = (dict(enumerate(names.split(), start=1)) for names in BUILT_IN[language])
        return Months(short, in_full, language == "en")
    locale = locale_of(language)
    names = locale.months["format"]
    return Months(dict(names["abbreviated"]), dict(names["wide"]), locale.language == "en")


def own_months(say: Words) -> list[str]:
    """The twelve names in the catalogue of an operator's own language, if it has them. Few phones know them."""
    given = say.gettext(IN_A_CATALOGUE)
    names = [name.strip() for name in given.split(",")]
    return names if say.language not in BUILT_IN and given != IN_A_CATALOGUE and len(names) == 12 else []
