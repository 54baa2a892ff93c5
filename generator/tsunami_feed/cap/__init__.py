"""Composes CAP messages. Signing and verifying are in their own modules, which are slow to import."""

from tsunami_feed.cap.draft import Draft, Links
from tsunami_feed.cap.ipaws import compose_ipaws, ipaws_positions
from tsunami_feed.cap.message import compose
from tsunami_feed.cap.profiles import PROFILES

__all__ = ["PROFILES", "Draft", "Links", "compose", "compose_ipaws", "ipaws_positions"]
