"""The rules for one event and audience, zone by zone, in plain terms. It shares no code with the product."""

from typing import NamedTuple

RANKS = {"Warning": 3, "Advisory": 2, "Watch": 1}
LIFE_MINUTES = 120  # an hour until the next bulletin is due, and an hour's grace
LEAST_CARRIED = 60


class Issued(NamedTuple):
    number: int
    minute: float
    kind: str  # "zones", "statement", "all clear" (a cancellation with no zone list) or "unreadable"
    categories: dict  # by zone
    vtec: dict  # the level that a zone's VTEC starts
    test: bool = False

    def level(self, zone):
        return max(self.categories[zone], self.vtec.get(zone, ""), key=lambda level: RANKS.get(level, 0))


def level_of(zone, delivered, now):
    """The zone's level at minute `now`, or None."""
    live = sorted((each for each in delivered if not each.test), key=lambda each: (each.number, each.minute))
    corrected = [each for each in live if any(o.number == each.number and o.minute > each.minute for o in live)]
    last_decided = max((each.number for each in live if each.kind in ("zones", "all clear")), default=0)
    last_word = [each for each in live if each.number == last_decided and each not in corrected]
    said = []  # the bulletins that may still speak for the zone
    for each in live:
        if each in corrected:
            said += [each] if zone in each.categories else []
        elif each.kind == "all clear":
            said = []
        elif zone in each.categories:
            said = [each]
    deciding = [each for each in live if each.kind in ("zones", "all clear")]

    def end_of(bulletin):
        next_number = min((each.number for each in deciding if each.number > bulletin.number), default=None)
        omitting = [each for each in deciding if each.number == next_number]
        if bulletin in corrected:
            omitting = [each for each in live if each.number == bulletin.number]
        return max([bulletin.minute + LIFE_MINUTES, *(each.minute + LEAST_CARRIED for each in omitting)])

    standing = [each for each in said if each in last_word or now < end_of(each)]
    return max((each.level(zone) for each in standing if each.level(zone) in RANKS), key=RANKS.get, default=None)
