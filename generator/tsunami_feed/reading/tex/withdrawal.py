"""An operator's withdrawal, as a TEX file of our own. That is how it reaches the publisher, and its mirrors.

It has no segments, so a reader that does not know the element learns no level from it.
"""

from datetime import datetime

from tsunami_feed.errors import TexError
from tsunami_feed.model import Entry, Level, Withdrawal
from tsunami_feed.reading.tex.fields import Fields
from tsunami_feed.reading.tex.times import read_time
from tsunami_feed.reading.tex.writing import document, element, group

LONGEST_REASON = 500


def withdrawal_tex(entry: Entry, reason: str, now: datetime) -> bytes:
    bulletin = entry.bulletin
    fields = [
        element("TWCEventID", bulletin.event_id),
        element("WMOID", bulletin.product),
        element("WMOCenterID", bulletin.centre),
        element("AWIPSID", bulletin.awips_id),
        element("bulletinNumber", str(bulletin.number)),
        element("bulletinIssueTime", now.replace(microsecond=0).isoformat()),
        element("testMessage", "true" if entry.test else ""),
        element("withdrawnBecause", reason),
        element("withdrawnIdentifier", entry.identifier),
        element("withdrawnIssueTime", bulletin.issued.isoformat()),
        element("withdrawnLevel", entry.own[0].level.value),
        group("physicalEvent", element("originTime", bulletin.origin.time.isoformat() if bulletin.origin.time else "")),
    ]
    return document("".join(fields), "", made_from="operator's withdrawal")


def read_withdrawal(fields: Fields) -> Withdrawal | None:
    if not (reason := fields.line("withdrawn_because")):
        return None
    if not (issued := fields.required("withdrawn_issued", read_time)):
        raise TexError("<withdrawnIssueTime> means no time")
    level = fields.required("withdrawn_level", Level)
    return Withdrawal(reason[:LONGEST_REASON], fields.line("withdrawn_identifier"), issued, level)
