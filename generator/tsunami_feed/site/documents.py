"""The files that are served much as they are stored: messages, originals, their copies, certificates and assets."""

from collections.abc import Iterator

from tsunami_feed import urls
from tsunami_feed.model import CENTRES, Entry
from tsunami_feed.site.gov_json import as_script
from tsunami_feed.site.view import Pair, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words


def messages(view: View, pair: Pair) -> Iterator[Output]:
    entry = pair[0]
    for name, path in {"cap": urls.cap(entry), **{f"ipaws-{n}": urls.ipaws(entry, n) for n in entry.ipaws}}.items():
        yield Output(path, view.document(entry.seq, name), entry.seq)


def originals(view: View, pair: Pair) -> Iterator[Output]:
    entry, say = pair[0], words(pair[0].language)
    yield Output(urls.tex(entry), view.document(entry.seq, "tex"), entry.seq)
    own = (part.headline or say.headline(part, entry) for part in entry.bulletin.segments if not part.carried)
    text = view.whole(entry).text or "\n\n".join(own)
    # A test's own text need not say that it is one, and this file is read without its page.
    if notice := say.marked(entry.status, ""):
        text = f"{notice}{say.gettext('This is not a real alert.')}\n\n{text}"
    yield Output(urls.text(entry), f"{text}\n".encode(), entry.seq)


def as_json(view: View, pair: Pair) -> Iterator[Output]:
    yield Output(urls.json(pair[0]), view.as_json(pair[0]), pair[0].seq)


def centre_cap(view: View, centre: str) -> Iterator[Output]:
    return _copies(view, view.last_word(centre=centre), "cap", urls.centre_cap(centre))


def centre_tex(view: View, centre: str) -> Iterator[Output]:
    return _copies(view, view.last_word(centre=centre), "tex", urls.centre_tex(centre))


def product_cap(view: View, product: str) -> Iterator[Output]:
    """After a change of profile the old URL stays up to date, or it would show its last warning for ever."""
    paths = (urls.product_cap(profile, product) for profile in view.setting("profiles"))
    return _copies(view, view.last_word(product=product), "cap", *paths)


def newest_json(view: View, product: str) -> Iterator[Output]:
    for centre in CENTRES:
        if entry := view.last_word(product=product, centre=centre):
            yield Output(urls.product_json(centre, product), view.as_json(entry))
            yield Output(urls.product_script(centre, product), as_script(entry.bulletin, view.as_json(entry)))


def certificates(view: View, _: str) -> Iterator[Output]:
    pems = view.certificates()
    yield from (Output(urls.certificate(fingerprint), pem) for fingerprint, pem in pems.items())
    yield Output(urls.CERTIFICATE, b"".join(pems[fingerprint] for fingerprint in view.setting("certificate")))


def assets(view: View, _: str) -> Iterator[Output]:
    return (Output(urls.asset(name), data) for name, data in view.assets.items())


def _copies(view: View, entry: Entry | None, name: str, *paths: str) -> Iterator[Output]:
    return (Output(path, view.document(entry.seq, name)) for path in paths if entry)
