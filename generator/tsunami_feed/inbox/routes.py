"""Keeps what is known of each route: what it has brought, and whether it has gone quiet. It outlasts a restart."""

from datetime import datetime, timedelta

from tsunami_feed.config import Config, without_secrets
from tsunami_feed.inbox.arrival import INBOX, reach_of
from tsunami_feed.ledger import Intake
from tsunami_feed.model import LAPSE, SAME_ISSUE, Bulletin, BulletinRef, Clock, product
from tsunami_feed.rules import trust
from tsunami_feed.rules.trust import Brought, Listing, Reach, Route

# The time of the inbox's last file is stored this often, so that a busy inbox does not keep the disk busy too.
SAVE_EVERY = timedelta(seconds=10)


def configured_routes(config: Config, saved: dict[str, Route]) -> dict[str, Route]:
    reaches = {INBOX: Reach.STREAM if config.inbox_silence_seconds else Reach.PART}
    reaches |= {without_secrets(url): reach_of(url) for url, *_ in config.routes}
    reaches |= {config.authority_feed: Reach.AUTHORITY} if config.authority_feed else {}
    return {name: saved.get(name, Route(name, reach))._replace(reach=reach) for name, reach in reaches.items()}


class Routes:
    def __init__(self, config: Config, intake: Intake, clock: Clock) -> None:
        self._intake = intake
        self._clock = clock
        self._silence = timedelta(seconds=config.inbox_silence_seconds) if config.inbox_silence_seconds else None
        self._started = self._now()
        self._saved = intake.routes()
        self._brought = intake.brought()
        self._saved_brought = list(self._brought)
        self._listings: dict[str, Listing] = {}
        routes = configured_routes(config, self._saved)
        self.all = {name: route._replace(listening_since=None) for name, route in routes.items()}
        self.listening(INBOX)

    def listening(self, name: str) -> None:
        self.all[name] = self.all[name]._replace(listening_since=self._now())

    def listed(self, name: str, listing: Listing) -> None:
        self._listings[name] = listing

    def file_came(self, at: datetime) -> None:
        inbox = self.all[INBOX]
        if not self._silence:
            return
        if self._silent_since():
            self.listening(INBOX)
        at = min(at.replace(microsecond=0), self._now())
        self.all[INBOX] = self.all[INBOX]._replace(last_heard=max(at, inbox.last_heard or at))

    def brought(self, name: str, bulletin: Bulletin, *, is_first: bool) -> None:
        now = self._now()
        route = self.all[name]
        self.all[name] = route._replace(
            last_bulletin=f"{bulletin.product} number {bulletin.number}",
            last_bulletin_at=now,
            times_first=route.times_first + is_first,
        )
        is_an_alert_product = product(bulletin.product).carries_alerts and not bulletin.test_signs
        if is_first and is_an_alert_product and timedelta(0) <= now - bulletin.issued + SAME_ISSUE < LAPSE:
            known = BulletinRef(bulletin.centre, bulletin.product, bulletin.number, bulletin.issued)
            self._brought.append(Brought(name, known, now))

    def quiet(self) -> dict[str, str | None]:
        """For each route that can be judged, why it is not to be believed though it has not failed, or None."""
        now = self._now()
        self._brought = [each for each in self._brought if now - each.at < LAPSE]
        found = {
            name: trust.why_stale(name, listing, self._brought, now)
            for name, listing in self._listings.items()
            if self.all[name].reach is Reach.LIST
        }
        since = self._silent_since()
        found[INBOX] = f"no product with a WMO heading has come since {since:%Y-%m-%dT%H:%M:%SZ}" if since else None
        return found

    def save(self) -> None:
        old = self._saved.get(INBOX)
        new = self.all[INBOX]
        if old and old.last_heard and new.last_heard and new.last_heard - old.last_heard < SAVE_EVERY:
            new = new._replace(last_heard=old.last_heard)
        routes = self.all | {
            INBOX: new._replace(last_heard=new.last_heard or (self._silence and self._started) or None)
        }
        if (routes, self._brought) != (self._saved, self._saved_brought):
            self._intake.keep_routes(routes, self._brought)
            self._saved = routes
            self._saved_brought = list(self._brought)

    def _silent_since(self) -> datetime | None:
        last = self.all[INBOX].last_heard or self._started
        return last if self._silence and self._clock.now() - last > self._silence + timedelta(seconds=1) else None

    def _now(self) -> datetime:
        return self._clock.now().replace(microsecond=0)
