"""A block is in its own language. The centre's words are never translated, so ours take their place."""

from dataclasses import replace

from tsunami_feed.model import Entry, Segment


def in_language(entry: Entry, segment: Segment, language: str) -> tuple[Entry, Segment]:
    """Without the prose that is in another. An area's words stay if nothing else says where it is."""
    written_in = "en" if segment.carried else entry.language
    if language != entry.language:
        origin = replace(entry.bulletin.origin, places=())
        bulletin = replace(entry.bulletin, origin=origin, updates="", applies_to="", next_update="", instruction="")
        entry = replace(entry, bulletin=bulletin)
    if language != written_in:
        segment = replace(segment, headline="", instruction="", definition="")
        if segment.zones:
            segment = replace(segment, region_name="", zone_names=(), stretches=())
    return entry, segment
