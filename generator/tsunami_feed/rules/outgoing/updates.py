"""A bulletin's own CAP and IPAWS messages: what they refer to, what they must carry, and whose phones they sound."""

from collections.abc import Iterable, Sequence

from tsunami_feed import geo
from tsunami_feed.model import UNTIL_CANCELLED, Entry, Level, Segment
from tsunami_feed.rules.effect import Alert, Board, Standing, holds, is_newer, message_of, with_what_it_ends
from tsunami_feed.rules.outgoing.draft import numbered_after, with_segments


def as_an_update(entry: Entry, board: Board) -> tuple[Entry, tuple[Entry, ...]]:
    """The entry with the areas to publish, and the messages that it replaces, oldest first. `board` has it."""
    standing = board.of(entry)
    position, state = next(
        (index, state)
        for index, state in enumerate(standing.history)
        if state.message and entry in state.message.entries
    )
    messages = (each.message for each in standing.history[:position] if each.message)
    earlier = list(dict.fromkeys(old for message in messages for old in message.entries))
    same_number = [each for each in (state.message.entries if state.message else ()) if each != entry]

    replaces = [old for old in earlier if _is_replaced(old, entry, standing)]
    replaces += (old for old in same_number if _is_an_older_version(old, entry))
    replaces += (old for each in board.standings if each.heir == entry for old in each.entries if not old.is_notice)
    identifiers = {old.identifier for old in replaces}
    replaces += (notice for notice in standing.entries if not identifiers.isdisjoint(notice.restates))

    own = [with_what_it_ends(segment, state.ended) for segment in _own_areas(entry, replaces)]
    may_carry = {*earlier, *same_number}
    kept = [twin for twin in standing.twins if twin != entry and twin not in replaces]
    dropped = [
        alert.segment
        for alert in standing.held
        if alert.source in may_carry and _is_dropped(alert, replaces, own, kept)
    ]
    carried = _unnamed_by(entry, dropped) if entry.is_correction else dropped
    published = with_segments(entry, [*own, *numbered_after(own, carried)])
    return published, tuple(sorted(replaces, key=lambda old: old.order))


def newly_warned(before: Iterable[Standing], after: Iterable[Alert]) -> geo.Places:
    """The places whose phones should sound: those that no IPAWS message has had under this warning."""
    rung: geo.Places = frozenset()
    for standing in before:
        sent = (each for entry in standing.entries for each in entry.bulletin.segments if each.position in entry.ipaws)
        rung |= _warned(alert.segment for alert in standing.held) & _warned(sent)
    warnings = [alert.segment for alert in after if alert.segment.level is Level.WARNING]
    # Our zones for a section may be a few more than the centre listed for it.
    again = (part for each in warnings for part in geo.parts_of(each) if not part.isdisjoint(rung))
    return geo.places_in(warnings).difference(rung, *again)


def _is_replaced(old: Entry, entry: Entry, standing: Standing) -> bool:
    """For a bulletin of an earlier message."""
    if old in standing.twins:
        return False
    if entry.said.is_statement and old.bulletin.levels & UNTIL_CANCELLED:
        return False
    if (entry.said.is_cut or entry.said.segments[0].level_unknown) and old.bulletin.level.is_alert:
        return False
    return old.misdated or old.at <= entry.at  # A message is never dated before what it refers to.


def _is_an_older_version(old: Entry, entry: Entry) -> bool:
    """For a bulletin of the same message. A twin stands beside it, unless that was damaged."""
    if old.said.product != entry.said.product:
        return old.said.is_cut and not entry.said.is_cut and old.at <= entry.at
    return is_newer(entry, old) and (old.said.is_cut or not entry.said.is_cut)


def _own_areas(entry: Entry, replaces: Sequence[Entry]) -> list[Segment]:
    """Its own, and whatever its product's other forms add to them."""
    key = entry.said.product, entry.said.number
    forms = (old for old in replaces if (old.said.product, old.said.number) == key and not old.is_notice)
    areas = message_of((*forms, entry)).areas
    own = [segment for source, segment in areas if source == entry]
    others = [segment for source, segment in areas if source != entry]
    has_one_source = len({source for source, _ in areas}) == 1
    return [*own, *(others if has_one_source else numbered_after(entry.said.segments, others))]


def _is_dropped(alert: Alert, replaces: Sequence[Entry], own: Sequence[Segment], kept: Sequence[Entry]) -> bool:
    """Whether a client that drops the replaced messages, and takes these areas, could lose the alert."""
    if not alert.segment.carried:
        return alert.source in replaces and not any(
            each.rank <= alert.segment.rank and geo.may_overlap(each, alert.segment) for each in own
        )
    if alert.source in replaces or any(holds(old, alert.segment) for old in replaces):
        return True
    return bool(replaces) and not any(holds(twin, alert.segment) for twin in kept)


def _unnamed_by(entry: Entry, alerts: list[Segment]) -> list[Segment]:
    """A correction comes before its twins' corrections, and must not go on carrying what they will all have ended."""
    alone = message_of((entry,))
    if alone.cancels_everything:
        return []
    named = geo.places_in(alone.naming)
    return [
        geo.cut_down(alert, geo.places_of(alert) - named)
        for alert in alerts
        if not geo.places_of(alert) or geo.places_of(alert) - named
    ]


def _warned(segments: Iterable[Segment]) -> geo.Places:
    return geo.places_in(segment for segment in segments if segment.level is Level.WARNING)
