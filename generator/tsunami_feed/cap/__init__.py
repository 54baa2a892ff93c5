"""Composes CAP-TSU and IPAWS messages, and knows their rules."""

from tsunami_feed.cap.area_message import compose_area
from tsunami_feed.cap.conformance import Failure, broken_rules
from tsunami_feed.cap.convert import to_cap
from tsunami_feed.cap.elements import Element, Links
from tsunami_feed.cap.ipaws import compose_ipaws
from tsunami_feed.cap.message import compose
from tsunami_feed.cap.profiles import PROFILES

__all__ = [
    "PROFILES",
    "Element",
    "Failure",
    "Links",
    "broken_rules",
    "compose",
    "compose_area",
    "compose_ipaws",
    "to_cap",
]
