"""The `coast` section, which makes the home page one coast's own."""

import re
from typing import Annotated, Any, Self
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tsunami_feed import geo
from tsunami_feed.config.evacuation import AssemblyAreas, EvacuationZones
from tsunami_feed.config.values import LANGUAGE, LocalPath, Name, PublicUrl, Section, advice_text, as_list
from tsunami_feed.model import Level

LEVELS = [level.lower() for level in Level if level.is_alert]
ANY = "default"


def _covered(written: str) -> str:
    if not (code := geo.read_code(written)):
        raise ValueError(
            f"{written[:40]} is not a zone such as ORZ022, a county such as ORC015, a region such as OR, "
            "or a country such as country/FJ"
        )
    return str(code)


def _time_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{name[:40]} is not a time zone, such as America/Los_Angeles or Pacific/Fiji") from None


def _phone(number: str) -> str:
    if not re.fullmatch(r"\+?[\d ().-]{3,30}", number) or sum(map(str.isdigit, number)) < 3:
        raise ValueError("must be digits, with any of + ( ) - . and spaces")
    return number


def _advice(written: Any, level: str = ANY, language: str = "en") -> dict[str, str]:
    """Keyed as `warning es`. Levels and languages may be nested either way round."""
    if isinstance(written, str):
        return {f"{level} {language}": advice_text(written)}
    if not isinstance(written, dict):
        raise ValueError("must be a text, or a text for each level or language")
    texts: dict[str, str] = {}
    for key, inner in ((key.lower(), inner) for key, inner in written.items() if inner is not None):
        if key in (*LEVELS, ANY):
            texts |= _advice(inner, key, language)
        elif LANGUAGE.fullmatch(key):
            texts |= _advice(inner, level, key)
        else:
            raise ValueError(f"{key[:40]} is neither a level ({', '.join([*LEVELS, ANY])}) nor a language, such as es")
    return texts


class Contact(Section):
    name: Name
    phone: Annotated[str, AfterValidator(_phone)] | None = None
    url: PublicUrl | None = None

    @property
    def dial(self) -> str:
        return "tel:" + re.sub(r"[^+\d]", "", self.phone or "")

    @model_validator(mode="after")
    def _can_be_reached(self) -> Self:
        if not (self.phone or self.url):
            raise ValueError("needs a phone or a url")
        return self


class OwnCoast(Section):
    name: Name
    covers: Annotated[
        tuple[Annotated[str, AfterValidator(_covered)], ...], BeforeValidator(as_list), Field(min_length=1)
    ]
    time_zone: Annotated[str, AfterValidator(_time_zone)] | None = None
    advice: Annotated[dict[str, str], BeforeValidator(_advice)] = Field(default={})
    contacts: Annotated[tuple[Contact, ...], BeforeValidator(as_list)] = ()
    evacuation_zones: EvacuationZones | None = None
    assembly_areas: AssemblyAreas | None = None
    basemap: LocalPath | None = None

    @property
    def has_an_evacuation_map(self) -> bool:
        return bool(self.evacuation_zones or self.assembly_areas or self.basemap)

    @property
    def area(self) -> geo.Coast:
        return geo.coast_covering(*self.covers, name=self.name)

    @property
    def local_time(self) -> str:
        """The IANA name of its time zone."""
        return self.time_zone or geo.time_zone_of(self.area)

    def advice_for(self, level: Level | None, language: str) -> tuple[str, str]:
        """The text, if there is one, and the language that it is in. The right level counts before the language."""
        languages = [language, "en", *(key.split()[1] for key in self.advice)]
        keys = (f"{each} {tongue}" for each in (level.lower() if level else ANY, ANY) for tongue in languages)
        key = next((key for key in keys if key in self.advice), None)
        return (self.advice[key], key.split()[1]) if key else ("", language)
