"""The configuration's keys. They are promises: add to them, and rename none."""

import os
import re
from functools import partial
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import quote, urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from tsunami_feed import geo
from tsunami_feed.config.accounts import account_of
from tsunami_feed.config.authority import OwnAuthority
from tsunami_feed.config.own_coast import OwnCoast
from tsunami_feed.config.secrets import SECRET, SECRETS_FILE
from tsunami_feed.config.values import (
    CapSender,
    LocalPath,
    Name,
    PublicUrl,
    Section,
    as_list,
    beside_the_file,
    in_lower_case,
    public_url,
    web_url,
)
from tsunami_feed.geo import COASTS
from tsunami_feed.model import Level, Status, grouped
from tsunami_feed.rules.coast import Authority

LOGO_TYPES = (".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp")


def _source(url: str) -> str:
    if not url.startswith("xmpp:"):
        return web_url(url)
    parts = urlsplit(SECRET.sub("1", url))
    if not (parts.hostname and parts.username and parts.password) or parts.port == 0 or parts.path.strip("/"):
        raise ValueError("must be xmpp://USER:${PASSWORD}@HOST, with a :PORT if that is not 5222")
    if not re.search(rf":{SECRET.pattern}@", url):
        raise ValueError("cannot hold a password: write ${NAME}, and put NAME=… in secrets.env")
    return url


def _folder_url(url: str) -> str:
    parts = urlsplit(public_url(url))
    if "?" in url or "#" in url:
        raise ValueError("names a folder, so it cannot have a ? or # part")
    return f"{parts.scheme}://{parts.netloc}{quote(parts.path.rstrip('/'), safe='/%:@+,;=')}/"


def _target(target: str, info: ValidationInfo) -> str:
    if "://" not in target:
        return str(beside_the_file(Path(target), info))
    parts = urlsplit(target)
    if parts.scheme not in ("sftp", "s3") or not parts.hostname:
        raise ValueError("must be a folder, sftp://user@host/path or s3://bucket/prefix")
    if parts.password is not None or parts.query or (parts.scheme == "s3" and "@" in parts.netloc) or parts.port == 0:
        raise ValueError("cannot hold a password or options: use an SSH key, or AWS's own settings")
    return target.rstrip("/")


def _receiver(schemes: tuple[str, ...], url: str) -> str:
    if SECRET.fullmatch(url):
        return url
    parts = urlsplit(SECRET.sub("1", url))
    if parts.scheme not in schemes or not parts.hostname or parts.port == 0 or re.search(r"\s", url):
        raise ValueError(f"must be a URL that begins with {schemes[0]}:// or {schemes[1]}://")
    if parts.password is not None and not re.search(rf":{SECRET.pattern}@", url):
        raise ValueError("cannot hold a password: write ${NAME}, and put NAME=… in secrets.env")
    if "mqtt" in schemes and (not parts.path[1:] or re.search("[+#?]", url.rpartition("@")[2])):
        raise ValueError("must end in a topic, without wildcards: mqtt://host:port/topic")
    return url


def _coast(key: str) -> str:
    coast = next((each for each in COASTS if each.upper() == key.upper()), None)
    if not coast:
        raise ValueError("is not a region, such as CA, or a country, such as country/MX")
    return coast


FolderUrl = Annotated[str, AfterValidator(_folder_url)]
Webhook = Annotated[str, AfterValidator(partial(_receiver, ("http", "https")))]
MqttTopic = Annotated[str, AfterValidator(partial(_receiver, ("mqtt", "mqtts")))]
LeastLevel = Annotated[Literal["warning", "advisory", "watch", "threat", "information"], BeforeValidator(in_lower_case)]
Seconds = Annotated[float, Field(gt=0, le=86400)]


class Signing(Section):
    key: LocalPath = Path("keys/signing.key")
    certificate: LocalPath = Path("keys/signing.cer")


class Operator(Section):
    name: Name | None = None
    logo: LocalPath | None = None
    official: bool = False
    fallback_url: PublicUrl = "https://www.tsunami.gov/"

    @property
    def fallback_name(self) -> str:
        return (urlsplit(self.fallback_url).hostname or "").removeprefix("www.")

    @model_validator(mode="after")
    def _an_authority_has_a_name(self) -> Self:
        if self.official and not self.name:
            raise ValueError("official needs a name")
        return self


class Recipient(Section):
    """Someone to tell, by an Apprise URL."""

    url: str = Field(min_length=1)
    from_level: LeastLevel = Field("threat", alias="from")
    health: bool = True
    monthly_test: bool = False

    @property
    def least(self) -> Level:
        return Level(self.from_level.capitalize())

    @model_validator(mode="before")
    @classmethod
    def _may_be_only_its_url(cls, written: object) -> object:
        return {"url": written} if isinstance(written, str) else written


class Standby(Section):
    """Makes this machine the one that waits for another to fail."""

    ping_url: Webhook | None = None


def _standby(written: object) -> object:
    if not isinstance(written, str):
        return written
    if written.lower() not in ("true", "yes", "false", "no"):
        raise ValueError("must be true or false, or hold the key ping_url")
    return {} if written.lower() in ("true", "yes") else None


class Senders(Section):
    PAAQ: CapSender | None = None
    PHEB: CapSender | None = None


class Config(Section):
    base_url: FolderUrl
    title: Name = "Tsunami alerts"
    mode: Annotated[Literal["live", "exercise"], BeforeValidator(in_lower_case)] = "live"
    profile: Literal["1.1", "1.0"] = "1.1"
    inbox: LocalPath = Path("inbox")
    site: LocalPath = Path("site")
    state: LocalPath = Path("state")
    signing: Signing = Field(default={})  # type: ignore[assignment]
    deploy: Annotated[tuple[Annotated[str, AfterValidator(_target)], ...], BeforeValidator(as_list)] = ()
    sources: Annotated[tuple[Annotated[str, AfterValidator(_source)], ...], BeforeValidator(as_list)] = ()
    webhooks: Annotated[tuple[Webhook, ...], BeforeValidator(as_list)] = ()
    mqtt: Annotated[tuple[MqttTopic, ...], BeforeValidator(as_list)] = ()
    notify: Annotated[tuple[Recipient, ...], BeforeValidator(as_list)] = ()
    ping_url: Webhook | None = None
    standby: Annotated[Standby | None, BeforeValidator(_standby)] = None
    senders: Senders = Field(default={})  # type: ignore[assignment]
    operator: Operator = Field(default={})  # type: ignore[assignment]
    coast: OwnCoast | None = None
    authority: OwnAuthority | None = None
    templates: LocalPath | None = None
    graphics_url: FolderUrl | None = None
    evacuation_maps: dict[Annotated[str, AfterValidator(_coast)], PublicUrl] = Field(default={})
    websub_hub: PublicUrl | None = None
    inbox_poll_seconds: Seconds | None = None
    inbox_silence_seconds: Seconds | None = None
    source_poll_seconds: Seconds = 15

    @property
    def exercise(self) -> bool:
        return self.mode == "exercise"

    @property
    def area(self) -> geo.Coast:
        """The coast whose changes the operator's people are told of."""
        return self.coast.area if self.coast else geo.WHOLE_OCEAN

    @property
    def status(self) -> Status:
        """That of the site's own messages, outside the test tree."""
        return Status.EXERCISE if self.exercise else Status.ACTUAL

    @property
    def speaker(self) -> str:
        """Whose words a notice or a piece of advice is."""
        own = self.authority or self.coast
        return self.operator.name or (own.name if own else self.title)

    @property
    def own_authority(self) -> Authority | None:
        """The authority as the rules know it."""
        if not (given := self.authority):
            return None
        return Authority(given.name, self.area, given.gives_all_clear, given.sender, given.oid or "")

    @property
    def authority_feed(self) -> str | None:
        return self.authority.feed if self.authority else None

    @property
    def site_name(self) -> str:
        """What two machines must share to be publishers of one site."""
        return f"{self.mode} {self.base_url}"

    @property
    def own_ping_url(self) -> str | None:
        """A standby that asked for the first machine's would hide that machine's death."""
        return self.standby.ping_url if self.standby else self.ping_url

    @property
    def routes(self) -> list[list[str]]:
        """The sources, with the sites of one NWWS-OI account together."""
        urls = dict.fromkeys(self.sources)
        return list(grouped(urls, lambda url: account_of(url) if url.startswith("xmpp:") else url).values())

    @model_validator(mode="after")
    def _keep_folders_apart(self, info: ValidationInfo) -> Self:
        """No secret may lie where it would be served, and nothing may be written into the inbox."""
        served = [("site", self.site), *(("deploy", Path(target)) for target in self.deploy if "://" not in target)]
        private = [("signing.key", self.signing.key), ("state", self.state), ("inbox", self.inbox)]
        if os.path.exists(secrets := beside_the_file(Path(SECRETS_FILE), info)):
            private.append(("secrets", secrets))
        clashes = [(inner, outer) for inner in private + served for outer in served if inner is not outer]
        clashes += [(inner, ("inbox", self.inbox)) for inner in [*served, ("state", self.state)]]
        clashes += [(private[0], ("templates", self.templates))] if self.templates else []
        for (inner_key, inner), (outer_key, outer) in clashes:
            if inner.is_relative_to(outer):
                raise ValueError(f"{inner_key}: {inner} cannot be inside the {outer_key} folder, {outer}")
        return self

    @model_validator(mode="after")
    def _an_authority_has_a_coast(self) -> Self:
        if self.authority and not self.coast:
            raise ValueError("authority: needs a `coast`, which says where its word holds")
        return self

    @model_validator(mode="after")
    def _a_standby_has_a_target_and_its_own_monitor(self) -> Self:
        if self.standby and not self.deploy:
            raise ValueError("standby: needs the first machine's target in `deploy`, where it watches that machine")
        if self.standby and self.ping_url and self.standby.ping_url == self.ping_url:
            raise ValueError("standby.ping_url: must differ from ping_url, or it would hide the first machine's death")
        return self

    @model_validator(mode="after")
    def _find_own_files(self) -> Self:
        if self.templates and not self.templates.is_dir():
            raise ValueError(f"templates: {self.templates} is not a folder")
        if (logo := self.operator.logo) and not (logo.suffix.lower() in LOGO_TYPES and logo.is_file()):
            raise ValueError(f"operator.logo: {logo} is not an image file ({', '.join(LOGO_TYPES)})")
        return self
