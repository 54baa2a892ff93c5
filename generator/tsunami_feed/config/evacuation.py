"""The keys of `coast` that say who must leave, and where they can go."""

from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from tsunami_feed.config.values import LANGUAGE, LocalPath, Name, Section, advice_text, in_lower_case


class ZoneKind(StrEnum):
    """What a polygon of an agency's file is. Where two overlap, the first of these counts."""

    EVACUATE = "evacuate"  # left for any warning
    LOCAL = "local"  # left only for a tsunami that begins nearby
    EXTREME = "extreme"  # left only for one that officials call extreme
    SAFE = "safe"


def _by_language(written: Any) -> dict[str, str]:
    texts = {"en": written} if isinstance(written, str) else written
    if not (isinstance(texts, dict) and texts and all(isinstance(text, str) for text in texts.values())):
        raise ValueError("must be a text, or a text for each language")
    if not all(LANGUAGE.fullmatch(language.lower()) for language in texts):
        raise ValueError("must have languages as its keys, such as en and es")
    return {language.lower(): advice_text(text) for language, text in texts.items()}


WrittenKind = Annotated[ZoneKind, BeforeValidator(in_lower_case)]


class EvacuationZones(Section):
    """An agency's file of zones. Without `field`, the file's own words must make each polygon's kind plain."""

    file: LocalPath
    field: str | None = None
    kinds: dict[str, WrittenKind] = Field(default={})
    advice: dict[WrittenKind, Annotated[dict[str, str], BeforeValidator(_by_language)]] = Field(default={})

    def advice_in(self, language: str) -> dict[ZoneKind, tuple[str, str]]:
        """The operator's text for each kind that has one, and the language that it is in."""
        chosen = {}
        for kind, texts in self.advice.items():
            nearest = next(each for each in (language, "en", *texts) if each in texts)
            chosen[kind] = texts[nearest], nearest
        return chosen

    @model_validator(mode="before")
    @classmethod
    def _may_be_only_its_file(cls, written: object) -> object:
        return {"file": written} if isinstance(written, str) else written

    @model_validator(mode="after")
    def _has_both_or_neither(self) -> Self:
        if bool(self.field) != bool(self.kinds):
            raise ValueError("field and kinds go together. `tsunami-feed zones FILE` prints both")
        return self


class AssemblyArea(Section):
    """A place where people gather once they have left."""

    name: Name
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)


class AssemblyAreas(Section):
    """Written as a file's name, or as a list of points."""

    file: LocalPath | None = None
    points: tuple[AssemblyArea, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _is_a_file_or_a_list(cls, written: object) -> object:
        if isinstance(written, str):
            return {"file": written}
        return {"points": written} if isinstance(written, list) else written
