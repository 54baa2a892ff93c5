"""The kinds of value that several sections of the configuration have."""

import re
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationInfo

LANGUAGE = re.compile("[a-z]{2,3}")
LONGEST_ADVICE = 1000


def beside_the_file(path: Path, info: ValidationInfo) -> Path:
    assert info.context
    folder: Path = info.context["folder"]
    return (folder / path.expanduser()).resolve()


def web_url(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0 or re.search(r"\s", parts.netloc):
        raise ValueError("must be a URL that begins with http:// or https://")
    return url


def public_url(url: str) -> str:
    if "@" in urlsplit(web_url(url)).netloc:
        raise ValueError("is published, so it cannot hold a user name or password")
    return url


def one_line(text: str) -> str:
    text = " ".join(text.split())
    if re.search(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", text):
        raise ValueError("cannot hold control characters")
    return text


def advice_text(written: str) -> str:
    if len(written) > LONGEST_ADVICE:
        raise ValueError(f"a text can have at most {LONGEST_ADVICE:,} characters")
    return one_line(written)


def _cap_sender(sender: str) -> str:
    if not (re.fullmatch(r"[^\s,<&]+", sender) and sender.isprintable()):
        raise ValueError("CAP allows no spaces, commas, < or & in a sender")
    return sender


def in_lower_case(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


def as_list(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


CapSender = Annotated[str, AfterValidator(_cap_sender)]
LocalPath = Annotated[Path, AfterValidator(beside_the_file)]
Name = Annotated[str, Field(max_length=200), AfterValidator(one_line)]
PublicUrl = Annotated[str, AfterValidator(public_url)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True, defer_build=True)
