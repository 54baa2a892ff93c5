"""Drills that are marked outside their text, altered archives, other centres' bulletins and huge logs."""

import gzip
import io
import zipfile
from email.message import EmailMessage

import pytest

from tests.support.bulletins import at, tex
from tests.support.centre_site import gov_json
from tests.support.texts import FORECAST, part, threat_text, zipped, zoned_text
from tsunami_feed import TexError
from tsunami_feed.reading import from_other_centres, may_hold_a_current_alert, pieces_of, read_piece, read_tex

WARNING = zoned_text()
FORMS = {"TEX": tex(), "JSON": gov_json(), "text": WARNING}
FROM_JAPAN = b"WEPA40 RJTD 031002\n\nTSUNAMI BULLETIN NUMBER 001\nWAVES MAY REACH THE COASTS NEARBY\n"
MEGABYTE_OF_FORECASTS = FORECAST * (2**20 // len(FORECAST))


def mail(subject, body="", attachment=None):
    message = EmailMessage()
    message["From"], message["Subject"] = "desk@example.org", subject
    message.set_content(body)
    if attachment:
        message.add_attachment(attachment, maintype="application", subtype="octet-stream", filename="bulletin")
    return bytes(message)


def are_tests(data):
    """As the stored TEX says, which is all that a mirror sees."""
    return [bool(read_tex(read_piece(piece).tex).test_signs) for piece in pieces_of(data)]


MARKS = [
    "TEST",
    "Fwd: [EXERCISE] Tsunami Warning for Kodiak",
    "Thursday's drill",
    "*** DRILL DRILL DRILL ***",
    "This is only a test.",
    "Exercise Pacific Wave 26, message 1",
    "Simulacro: evacuación",
    "TEST - not a real warning",
]
NO_MARKS = [
    "Latest tsunami warning",
    "Tsunami warning: this is not a test",
    "Re: drill - THIS ONE IS REAL",
    "Exercise caution on the beaches",
    "Wave from a nuclear test",
    "Warning for the drill rig",
    "Sent by test@example.org through https://example.org/test/ and test-server",
    "Our test of the sirens is called off",
]


@pytest.mark.parametrize("words", MARKS + NO_MARKS)
def test_a_mark_in_the_subject_or_above_the_heading(words):
    wrapped = [
        mail(words, WARNING.decode()),
        *(mail(words, attachment=form) for form in FORMS.values()),
        mail("For you", words, zipped(WARNING)),
        mail("For you", f"Subject: {words}\nTo: the desk\n\n{WARNING.decode()}"),
        f"{words}\n\n000\n".encode() + WARNING,
        f"<html><h1>{words}</h1><pre>{WARNING.decode()}</pre>".encode(),
    ]
    assert list(map(are_tests, wrapped)) == [[words in MARKS]] * len(wrapped)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (mail("Warning", WARNING.decode() + "\n-- \nTEST\nSent by our test server"), [False]),
        (b"NOUS41 KMTR 030900\n\nTHIS IS A TEST.\n\n" + WARNING, [False]),
        (b"THIS IS A TEST.\n\n$$\n\n" + WARNING, [False]),
        (b"TEST\n\x01\n" + WARNING + b"\x03", [False]),
        (zoned_text(part(kind="T")) + b"THIS IS A TEST.\n\n" + WARNING, [True, False]),
        (b"From: Drill, A.\n\nSee below.\n\n" + WARNING, [False]),
        (b"EXERCISE\n\n" + WARNING + threat_text(), [True, True]),
        (WARNING + b"EXERCISE\n\n" + threat_text(), [False, True]),
        (
            mail("TEST", "Nothing").join([b"From a Mon Feb  2 2026\n", b"From b Tue Feb  3 2026\n"])
            + mail("Now", WARNING.decode()),
            [False],
        ),
    ],
    ids=[
        "footer",
        "another office's",
        "the end of another",
        "a receiver's",
        "a test's last line",
        "a sender",
        "for all below",
        "between",
        "a mailbox",
    ],
)
def test_a_mark_counts_only_for_what_is_below_it(data, expected):
    assert are_tests(data) == expected


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("is_first", [True, False], ids=["first", "second"])
def test_a_copy_without_the_mark_goes_live(station, form, is_first):
    marked = mail("TEST", attachment=form)
    station.build(marked if is_first else form)
    assert station.json("status.json")["level"] == (None if is_first else "Warning")
    station.build(form if is_first else marked)
    assert station.json("status.json")["level"] == "Warning"
    assert len(station.entries("feeds/all.xml")) == len(station.entries("test/feeds/all.xml")) == 1
    assert "published as a test, since the mail that it came in is marked" in station.run("status").stdout


def test_a_long_drill_is_a_test_to_its_end(station):
    station.build(b"EXERCISE\n\n" + WARNING * 300 + zoned_text(number=2))
    assert station.entries("feeds/all.xml") == [] and len(station.entries("test/feeds/all.xml")) == 2


def stored(data):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("product", data)
    return buffer.getvalue()


ARCHIVES = {
    "zip": stored,
    "zip without its table of contents": lambda data: stored(data).partition(b"PK\x01\x02")[0],
    "gzip": lambda data: gzip.compress(data, compresslevel=0),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("pack", ARCHIVES.values(), ids=ARCHIVES)
def test_nothing_is_read_from_an_archive_whose_checksum_fails(form, pack):
    assert not read_piece(*pieces_of(pack(form))).bulletin.is_cut
    with pytest.raises(TexError, match="checksum"):
        read_piece(*pieces_of(pack(form).replace(b"AKZ771", b"AKZ781")))
    assert pieces_of(pack(FORECAST).replace(FORECAST[-20:], FORECAST[-20:].lower())) == []


def test_a_failed_checksum_is_a_doubt_until_a_sound_copy_comes(station):
    station.deliver(stored(tex()).replace(b"AKZ771", b"AKZ781"), name="bundle.zip")
    assert "bundle.zip: rejected" in station.build(expect=1).stderr
    assert station.json("status.json")["doubts"] and station.entries("feeds/all.xml") == []
    station.build(tex(), expect=1)
    assert station.json("status.json")["doubts"] == [] and station.json("status.json")["level"] == "Warning"


@pytest.mark.parametrize(
    "data",
    [FROM_JAPAN, zipped(FORECAST, FROM_JAPAN), MEGABYTE_OF_FORECASTS + FROM_JAPAN],
    ids=["bare", "zipped", "in a receiver's file"],
)
def test_another_centres_bulletin_is_reported_for_a_day_and_is_no_doubt(station, data):
    station.deliver(data, name="from-japan")
    assert "WEPA40 RJTD 031002 is another centre's" in station.build().stderr
    status = station.run("status", "--now", at(50).isoformat())
    assert (
        status.exit_code == 0 and "is not read: WEPA40 RJTD 031002" in status.stdout and "from-japan" in status.stdout
    )
    assert station.json("status.json")["doubts"] == []
    assert "RJTD" not in station.run("status", "--now", at(25 * 60).isoformat()).stdout


@pytest.mark.parametrize("data", [WARNING, FORECAST, FROM_JAPAN.replace(b"RJTD", b"KMTR"), b"WEPA40 RJTD 031002\nRAIN"])
def test_other_products_are_not_taken_for_one(data):
    assert from_other_centres(data) == []


OLD_WARNING = zoned_text(issued=at(-3 * 24 * 60))


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zipped, lambda data: zipped(gzip.compress(data))])
@pytest.mark.parametrize(
    ("last", "may_hold_one"),
    [(b"", False), (OLD_WARNING, False), (WARNING, True), (WARNING[:60], True), (tex(), True)],
    ids=["nothing", "an old warning", "a warning", "a cut warning", "TEX"],
)
def test_a_large_file_is_searched_to_its_end(pack, last, may_hold_one):
    assert may_hold_a_current_alert(io.BytesIO(pack(2 * MEGABYTE_OF_FORECASTS + last)), at(45)) is may_hold_one


def test_one_that_cannot_be_searched_may_hold_an_alert():
    assert may_hold_a_current_alert(io.BytesIO(gzip.compress(MEGABYTE_OF_FORECASTS)[:-100]), at(45))
    assert may_hold_a_current_alert(io.BytesIO(mail("Log", attachment=WARNING)), at(45))


@pytest.mark.slow
@pytest.mark.parametrize("last", [OLD_WARNING, WARNING], ids=["old", "current"])
def test_a_rotated_log_is_a_doubt_only_with_a_current_alert(station, last):
    station.deliver(gzip.compress(45 * MEGABYTE_OF_FORECASTS + last, 1), name="receiver.log.1.gz")
    assert "40 MB" in station.build(expect=1).stderr
    assert bool(station.json("status.json")["doubts"]) is (last == WARNING)
