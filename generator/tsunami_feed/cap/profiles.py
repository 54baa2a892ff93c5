"""Where the two versions of CAP-TSU differ, and what each level means in CAP's terms."""

from typing import NamedTuple

from tsunami_feed.model import Level


class Profile(NamedTuple):
    code: str
    senders: dict[str, str]
    sender_names: dict[str, str]
    sources: dict[str, str]
    offset_separator: str
    always_defines_product: bool


PTWC = "NWS Pacific Tsunami Warning Center Ewa Beach HI"
PROFILES = {
    "1.1": Profile(
        code="profile:CAP-TSU:1.1",
        senders={"PAAQ": "wcatwc@noaa.gov", "PHEB": "webmaster@ptwc.noaa.gov"},
        sender_names={"PAAQ": "NWS National Tsunami Warning Center Palmer AK", "PHEB": PTWC},
        sources={"PAAQ": "NTWC", "PHEB": "PTWC"},
        offset_separator="",
        always_defines_product=False,
    ),
    "1.0": Profile(
        code="profile:CAP-TSU:1.0",
        senders={"PAAQ": "wcatwc@noaa.gov", "PHEB": "ptwc@ptwc.noaa.gov"},
        sender_names={"PAAQ": "NWS West Coast/Alaska Tsunami Warning Center Palmer AK", "PHEB": PTWC},
        sources={"PAAQ": "WCATWC", "PHEB": "PTWC"},
        offset_separator=":",
        always_defines_product=True,
    ),
}
IPAWS_CODE = "IPAWSv1.0"


class Traits(NamedTuple):
    response: str
    urgency: str
    severity: str
    certainty: str


TRAITS = {
    Level.WARNING: Traits("Prepare", "Immediate", "Extreme", "Likely"),
    Level.ADVISORY: Traits("Prepare", "Immediate", "Moderate", "Likely"),
    Level.WATCH: Traits("Prepare", "Expected", "Moderate", "Likely"),
    Level.THREAT: Traits("None", "Unknown", "Unknown", "Unknown"),
    Level.INFORMATION: Traits("None", "Unknown", "Minor", "Unlikely"),
    Level.CANCELLATION: Traits("None", "Past", "Unknown", "Unlikely"),
}
