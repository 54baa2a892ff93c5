"""The steps that take processor time. Each is a call that a worker process can make as well as the publisher."""

from __future__ import annotations

import gc
import pkgutil
from collections.abc import Sequence
from functools import cached_property
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from tsunami_feed import cap, geo, publishing, reading, signing, site, urls, wording
from tsunami_feed.config import Config
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival
from tsunami_feed.ledger import SiteFile
from tsunami_feed.model import AuthorityMessage, shifted
from tsunami_feed.publishing.own_key import OwnKey
from tsunami_feed.rules import coast, incoming, outgoing
from tsunami_feed.rules.coast import Authority
from tsunami_feed.site import EventPage, Rendered, Subject, Theme, Topic, Unwritten, View, render, write_all

if TYPE_CHECKING:
    from tsunami_feed.rules.outgoing import Draft


class PastList(NamedTuple):
    """An archive feed or a page of past events. It says nothing of what is in effect, so any process can render it."""

    test: bool
    subject: Subject


class BulletinJob(NamedTuple):
    test: bool
    seq: int
    page: EventPage | None = None  # if its event's page is to be written too


class CostlySteps:
    def __init__(self, config: Config, key: OwnKey, theme: Theme, views: Sequence[View]) -> None:
        self._root = config.site
        self._config = config
        self._key = key
        self._theme = theme
        self._views = views

    @cached_property
    def _links(self) -> cap.Links:
        return cap.Links(self._config.base_url, self._config.graphics_url)

    def warm_up(self, *, lists_too: bool = True) -> None:
        """Loads now what the first warning would otherwise wait for."""
        for package in (cap, coast, incoming, outgoing, reading, site, wording):
            for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
                import_module(module.name)
        _ = self._key.signer, publishing.Batch, signing.sealed
        if lists_too:
            geo.as_geojson(("Mexico/Pacific", "CAZ101"))
            geo.position_of("Hilo", "HI")
            geo.time_zone_at(None, "HI")
        geo.place_named("MEXICO")
        for detail in geo.DETAILS:
            geo.tiles("land", detail)
            geo.tiles("borders", detail)
        self._theme.warm_up()
        gc.freeze()  # The collector need not walk all this during a bulletin.

    def read(self, arrival: Arrival) -> reading.Reading | TexError:
        try:
            read = reading.read_piece(reading.Piece(arrival.data, arrival.text, arrival.refusal, arrival.test_mark))
        except TexError as error:
            return error
        return read._replace(bulletin=shifted(read.bulletin, arrival.shift)) if arrival.shift else read

    def sign(self, draft: Draft) -> dict[str, bytes]:
        """Each of a bulletin's messages, by its name in the ledger."""
        entry = draft.entry
        for_ipaws = (cap.compose_ipaws(draft, position, self._links) for position in entry.ipaws)
        for_areas = (cap.compose_area(entry, area, self._links) for area in draft.areas)
        signed = self._key.signer.sign(chain([cap.compose(draft, self._links)], for_ipaws, for_areas))
        return dict(zip(urls.messages(entry), signed, strict=True))

    def sign_areas(self, draft: Draft) -> dict[str, bytes]:
        signed = self._key.signer.sign(cap.compose_area(draft.entry, area, self._links) for area in draft.areas)
        return {area.message.name: data for area, data in zip(draft.areas, signed, strict=True)}

    def sign_for_the_authority(self, messages: Sequence[AuthorityMessage], authority: Authority) -> list[bytes]:
        status, base_url = self._views[0].status, self._config.base_url
        composed = (
            cap.compose_for_the_authority(each, authority, status, base_url, self._theme.say) for each in messages
        )
        return self._key.signer.sign(composed)

    def write_bulletin(self, job: BulletinJob) -> list[SiteFile | Unwritten]:
        view = self._view(job.test)
        subjects = [Subject(Topic.BULLETIN, view.ledger.entry(job.seq))]
        if job.page:
            subjects.append(Subject(Topic.EVENT, job.page))
        return write_all(self._root, render(view, subjects))

    def render_past_list(self, past: PastList) -> list[Rendered]:
        return list(render(self._view(past.test), [past.subject]))

    def _view(self, test: bool) -> View:
        return next(view for view in self._views if view.tree.test == test)
