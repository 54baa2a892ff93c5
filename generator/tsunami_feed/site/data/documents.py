"""The files that are served much as they are stored: messages, originals, their copies, certificates and assets."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from tsunami_feed import urls
from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import CENTRES, Entry
from tsunami_feed.site.data.gov_json import as_script, bulletin_json
from tsunami_feed.site.view import View
from tsunami_feed.site.view.own_figures import with_its_own_figures
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words


def messages(view: View, entry: Entry) -> Iterator[Output]:
    for name, path in urls.messages(entry).items():
        yield Output(path, view.ledger.document(entry, name), entry.seq)


def originals(view: View, entry: Entry) -> Iterator[Output]:
    say = words(entry.language)
    yield Output(urls.tex(entry), view.ledger.document(entry, "tex"), entry.seq)
    own = (part.headline or say.headline(part, entry) for part in entry.bulletin.segments if not part.carried)
    text = view.bulletins.whole(entry).text or "\n\n".join(own)
    if withdrawal := entry.bulletin.withdrawal:
        text = say.withdrawn_because(withdrawal)
    # A test's own text need not say that it is one, and this file is read without its page.
    if notice := say.marked(entry.status, ""):
        text = f"{notice}{say.gettext('This is not a real alert.')}\n\n{text}"
    yield Output(urls.text(entry), f"{text}\n".encode(), entry.seq)


def as_json(view: View, entry: Entry) -> Iterator[Output]:
    yield Output(urls.json(entry), _json_of(view.ledger, entry), entry.seq)


def centre_cap(view: View, centre: str) -> Iterator[Output]:
    return _copies(view, view.last_word(centre=centre), "cap", urls.centre_cap(centre))


def centre_tex(view: View, centre: str) -> Iterator[Output]:
    return _copies(view, view.last_word(centre=centre), "tex", urls.centre_tex(centre))


def product_cap(view: View, product: str) -> Iterator[Output]:
    """After a change of profile the old URL stays up to date, or it would show its last warning for ever."""
    paths = (urls.product_cap(profile, product) for profile in view.installation.profiles)
    return _copies(view, view.last_word(product=product), "cap", *paths)


def newest_json(view: View, product: str) -> Iterator[Output]:
    for centre in CENTRES:
        if entry := view.last_word(product=product, centre=centre):
            yield Output(urls.product_json(centre, product), _json_of(view.ledger, entry))
            yield Output(urls.product_script(centre, product), as_script(entry.bulletin, _json_of(view.ledger, entry)))


def certificates(view: View, _: str) -> Iterator[Output]:
    pems = view.installation.certificates
    yield from (Output(urls.certificate(fingerprint), pem) for fingerprint, pem in pems.items())
    yield Output(urls.CERTIFICATE, b"".join(pems[fingerprint] for fingerprint in view.installation.current_chain))


def assets(view: View, _: str) -> Iterator[Output]:
    files = view.theme.assets.files
    return (Output(urls.asset(name), data) for name, data in files.items() if name != urls.SERVICE_WORKER)


def service_worker(view: View, _: str) -> Iterator[Output]:
    if not view.tree.test:
        yield Output(urls.SERVICE_WORKER, view.theme.assets.files[urls.SERVICE_WORKER])


@lru_cache(maxsize=2)  # The bulletin's folder and its product's copies hold the same.
def _json_of(ledger: LedgerTree, entry: Entry) -> bytes:
    return bulletin_json(entry, replace(with_its_own_figures(ledger.as_read(entry)), segments=entry.bulletin.segments))


def _copies(view: View, entry: Entry | None, name: str, *paths: str) -> Iterator[Output]:
    return (Output(path, view.ledger.document(entry, name)) for path in paths if entry)
