"""Bulletins in archives, mails and saved pages."""

import gzip
import html
import io
import random
import tarfile
from email.message import EmailMessage

import pytest

from tests.support.bulletins import tex
from tests.support.centre_site import gov_json, gov_text
from tests.support.texts import FORECAST, part, threat_text, zipped, zoned_text
from tsunami_feed import TexError
from tsunami_feed.reading import holds_a_product, pieces_of, read_bulletin, read_piece

WARNING = zoned_text(part(zones="AKZ771>773"))


def tarred(data):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        member = tarfile.TarInfo("/etc/product")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def mail(body, attachment=None, **options):
    message = EmailMessage()
    message["From"] = "desk@example.org"
    message.set_content(body, **options)
    if attachment:
        message.add_attachment(attachment, maintype="application", subtype="octet-stream", filename="bulletin")
    return bytes(message)


def quoted(text):
    return "For your information:\n\n" + "".join(f"> {line}\n" for line in text.decode().splitlines())


WRAPPERS = {
    "zip": zipped,
    "a bundle": lambda text: zipped(*[FORECAST] * 300, zipped(text), b"GIF89a"),
    "gzip": gzip.compress,
    "appended gzip": lambda text: gzip.compress(FORECAST) + gzip.compress(text),
    "tar": tarred,
    "quoted-printable": lambda text: mail(text.decode().replace("\n\n", "\n \n"), cte="quoted-printable"),
    "base64": lambda text: mail(text.decode(), cte="base64"),
    "HTML": lambda text: mail(
        html.escape(text.decode()).replace("\n", "<br>\n").replace("  ", "&nbsp; "), subtype="html"
    ),
    "a forward": lambda text: mail(quoted(quoted(text).encode())),
    "an attachment": lambda text: mail("See the file.", zipped(text)),
    "a page": lambda text: (
        f"<!DOCTYPE html><title>Tsunami</title><p>Menu<pre>{html.escape(text.decode())}</pre>".encode()
    ),
}


def read_all(data):
    return [read_piece(piece).bulletin for piece in pieces_of(data)]


@pytest.mark.parametrize("text", [WARNING, threat_text()], ids=["warning", "threat"])
@pytest.mark.parametrize("wrap", WRAPPERS.values(), ids=WRAPPERS)
def test_it_reads_as_it_does_bare(wrap, text):
    (bulletin,) = read_all(wrap(text))
    (bare,) = read_all(text)
    assert (bulletin.segments, bulletin.sites, bulletin.is_cut) == (bare.segments, bare.sites, False)


@pytest.mark.parametrize("wrap", WRAPPERS.values(), ids=WRAPPERS)
def test_another_offices_product_is_only_a_sign_of_life(wrap):
    data = wrap(FORECAST.translate(None, b"\x01\x03\r"))
    assert pieces_of(data) == [] and holds_a_product(data)


def test_any_form_can_be_inside_and_json_finds_its_text():
    archive = zipped(
        tex(), gov_json(), gov_text(name="TEST...Tsunami Message"), names=["a.xml", "b/PAAQ.json", "b/WEAK51.txt"]
    )
    from_tex, from_json = (read_bulletin(piece.data, piece.text).bulletin for piece in pieces_of(archive)[:2])
    assert (from_tex.level, bool(from_json.test_signs)) == ("Warning", True)


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: zipped(b" " * 50_000_000), "40 MB"),
        (lambda: gzip.compress(b" " * 50_000_000, 1), "40 MB"),
        (lambda: zipped(*[b""] * 5001), "5,000 members"),
        (lambda: zipped(zipped(zipped(zipped(zipped(zipped(WARNING)))))), "5 wrappings"),
    ],
    ids=["zip", "gzip", "members", "depth"],
)
def test_a_refusal_names_its_limit(make, limit):
    with pytest.raises(TexError, match=limit):
        read_bulletin(make())


def test_a_warning_beside_what_is_refused_still_goes_out(station):
    result = station.build(zipped(WARNING, b" " * 50_000_000), expect=1)
    assert "40 MB" in result.stderr and station.json("status.json")["level"] == "Warning"
    assert station.json("status.json")["doubts"]


@pytest.mark.parametrize("seed", range(30))
def test_a_broken_zip_gives_the_warning_or_says_so(seed):
    chance = random.Random(seed)
    data = zipped(WARNING, names=["TSUWCAAK.TXT"])
    start = chance.randrange(50, len(data))
    pieces = pieces_of(data[:start] if seed % 2 else data[:start] + b"\xa7" + data[start + 1 :])
    assert pieces
    for piece in pieces:
        try:
            bulletin = read_piece(piece).bulletin
        except TexError:
            continue
        assert bulletin.is_cut or bulletin.segments == read_all(WARNING)[0].segments
