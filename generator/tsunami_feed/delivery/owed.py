"""The files that one target lacks, and the order in which they go."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from fnmatch import fnmatchcase
from heapq import nlargest
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.ledger import OwedFile
from tsunami_feed.site import Urgency

BATCH_FILES = 64
FEW_FILES = 150  # So many are not yet a backlog, and all go before status.json.
RECENT_BULLETINS = 12
SMALL_BYTES = 64_000  # 4 seconds on a thin link. Less than this is not worth a round trip of its own.
MOST_COPIED_BYTES = 32_000  # 2 seconds, if the link has just become thin

FOR_ITS_OPEN_PAGES = (urls.STATUS, urls.places("in-effect-en.json"), urls.coast_map("en"))
FIRST_LISTS = (urls.ACTIVE_FEED, urls.home())
# What a feed's entry and the home page link to: a bulletin's CAP, page and text, and its event's page in English.
LINKED = re.compile(r"(?:test/)?(?:events/P.*(?:CAP\.xml|\.html|\.txt)|feeds/.*|assets/.*|cap/.*|authority/.*)")
ATOM_FEED = re.compile(r"feeds/(?:all|region/\w+)\.xml|events/xml/\w+Atom\.xml")
AREA_MESSAGE = re.compile(r"/area-\d+\.xml$")
IN_ANOTHER_LANGUAGE = re.compile(r"(?!cap/)[a-z]{2,3}/")

Owner = tuple[int, int]  # a bulletin's time and seq
NOBODY = (2**62, 0)  # for the styles and certificates, which every page needs


class Role(Enum):
    FOR_THE_COAST = auto()  # what the operator's own readers need
    LINKED = auto()  # by the lists that follow
    FIRST_LISTS = auto()
    FEEDS = auto()
    DETAILS = auto()  # area messages, copies, maps and other languages
    STATUS = auto()
    BACKLOG = auto()


class Step(NamedTuple):
    """Files that can land in any order, once those of the steps before have."""

    role: Role
    files: list[OwedFile]


class OwedFiles:
    def __init__(self) -> None:
        self._lists: dict[str, OwedFile] = {}
        self._own: dict[Owner, dict[str, OwedFile]] = {}

    def __bool__(self) -> bool:
        return bool(self._lists or self._own)

    def add(self, files: Iterable[OwedFile]) -> None:
        for file in files:
            if file.urgency == Urgency.OWN:
                self._own.setdefault(_owner(file), {})[file.path] = file
            else:
                self._lists[file.path] = file

    def remove(self, files: Iterable[OwedFile]) -> None:
        for file in files:
            self._lists.pop(file.path, None)
            self._own.get(_owner(file), {}).pop(file.path, None)
            if not self._own.get(_owner(file)):
                self._own.pop(_owner(file), None)

    def in_order(self, in_effect: Sequence[int], recent_since: float, *, status_is_late: bool) -> list[Step]:
        """`in_effect` has the bulletins of the alerts, most severe first. Of a backlog, only the start is given."""
        alerts, others = self._newest(in_effect, recent_since)
        lists = [file for file in self._lists.values() if file.urgency not in (Urgency.ROUTINE, Urgency.STATUS)]
        first = [file for file in lists if file.path in FIRST_LISTS]
        feeds = [file for file in lists if ATOM_FEED.fullmatch(file.path)]
        areas_feed = [file for file in lists if file.path == urls.AREAS_FEED]
        later = sorted({*lists} - {*first, *feeds, *areas_feed}, key=_most_read_first)
        unlinked = [file for files in (*alerts, others) for file in files if not LINKED.fullmatch(file.path)]
        areas = [file for file in unlinked if AREA_MESSAGE.search(file.path)]
        details = [file for file in unlinked if not AREA_MESSAGE.search(file.path)]
        status = Step(Role.STATUS, [file for file in self._lists.values() if file.urgency == Urgency.STATUS])
        routine = [file for file in self._lists.values() if file.urgency == Urgency.ROUTINE]
        if len(routine) <= BATCH_FILES // 4:
            later += routine
            routine = []

        steps = [
            *_up_to_the_first_lists(list(map(_linked, alerts)), _linked(others), first),
            Step(Role.FEEDS, feeds),
            *([status] if status_is_late else []),
            Step(Role.DETAILS, areas),
            Step(Role.DETAILS, areas_feed),
            Step(Role.DETAILS, sorted(details, key=_most_read_first)),
            Step(Role.DETAILS, later),
            *([] if status_is_late else [status]),
        ]
        return [step for step in steps if step.files] or [Step(Role.BACKLOG, self._backlog(routine))]

    def for_the_coast(self, linked: Sequence[str]) -> list[Step]:
        """Its home page, and its feeds behind the messages that they link to. Nothing unless one of those is owed."""
        if self._lists.keys().isdisjoint((urls.home(), urls.OWN_FEED, urls.AUTHORITY_FEED)):
            return []
        own = {path: file for files in self._own.values() for path, file in files.items() if path in linked}
        assets = [file for file in self._own.get(NOBODY, {}).values() if file.path.startswith(urls.asset(""))]
        spoken = [
            file for file in self._own.get(NOBODY, {}).values() if fnmatchcase(file.path, urls.AUTHORITY_MESSAGES)
        ]
        paths = (
            [urls.home(), urls.banner()],
            [urls.AUTHORITY_FEED],
            [urls.OWN_FEED, urls.NOTICES_FEED],
            FOR_ITS_OPEN_PAGES,
        )
        home, authority, feeds, rest = ([self._lists[path] for path in each if path in self._lists] for each in paths)
        stages = [*spoken, *assets, *home], [*authority, *own.values()], feeds, rest
        return [Step(Role.FOR_THE_COAST, files) for files in stages if files]

    def with_a_standbys_files(self, steps: list[Step], news: range) -> list[Step]:
        """The same steps, after the operator's words and the copies of the bulletins with these seqs, if small."""
        common = self._own.get(NOBODY, {})
        words = [common[urls.OPERATORS_WORDS]] if urls.OPERATORS_WORDS in common else []
        words += [file for file in common.values() if words and fnmatchcase(file.path, urls.AUTHORITY_MESSAGES)]
        owners = sorted((owner for owner in self._own if owner[1] in news), key=lambda owner: owner[1])
        copies = list(filter(None, (self._own[owner].get(urls.bulletin_copy(owner[1])) for owner in owners)))
        copies = copies if sum(file.size for file in copies) <= MOST_COPIED_BYTES else []
        role = Role.FOR_THE_COAST if steps[0].role is Role.FOR_THE_COAST else Role.LINKED
        moved = {*words, *copies}
        rest = [Step(step.role, [file for file in step.files if file not in moved]) for step in steps]
        if rest[0].role is role:  # so that they cost no round trip
            rest[0] = Step(role, [*copies, *rest[0].files])
            copies = []
        return [step for step in (Step(role, words), Step(role, copies), *rest) if step.files]

    def _newest(self, in_effect: Sequence[int], recent_since: float) -> tuple[list[list[OwedFile]], list[OwedFile]]:
        """The files of each alert, and those of the other bulletins that cannot wait for the archive."""
        ranks = {seq: rank for rank, seq in enumerate(in_effect)}
        alerts = sorted((owner for owner in self._own if owner[1] in ranks), key=lambda owner: ranks[owner[1]])
        if len(self._own) <= FEW_FILES and sum(map(len, self._own.values())) <= FEW_FILES:
            recent = sorted(self._own, reverse=True)
        else:
            recent = [owner for owner in nlargest(RECENT_BULLETINS + 1, self._own) if owner[0] >= recent_since]
        others = [file for owner in recent if owner not in alerts for file in self._own[owner].values()]
        return [list(self._own[owner].values()) for owner in alerts], others

    def _backlog(self, routine: list[OwedFile]) -> list[OwedFile]:
        """Routine lists, the real ones before the tests', and then the archive, newest first."""
        if routine:
            return sorted(routine, key=lambda file: file.path.startswith(urls.TEST_TREE))[:BATCH_FILES]
        archive = [file for owner in nlargest(BATCH_FILES, self._own) for file in self._own[owner].values()]
        return archive[:BATCH_FILES]


def next_batch(steps: Sequence[Step], most_bytes: int) -> list[Step]:
    """All that makes news public goes as one, and alone. What follows is cut to what the link takes in a moment."""
    if steps[0].role is Role.FOR_THE_COAST:
        return list(steps)
    news = [step for step in steps if step.role in (Role.LINKED, Role.FIRST_LISTS, Role.FEEDS)]
    if any(step.role is Role.FIRST_LISTS for step in news):
        first_lists = [step.role for step in news].index(Role.FIRST_LISTS)
        feeds_fit = _size(news[first_lists + 1 :]) <= max(2 * SMALL_BYTES, most_bytes)
        return news if feeds_fit else news[: first_lists + 1]
    if steps[0].role is Role.LINKED:  # Its lists are being written, and must not wait behind details.
        steps = news
    batch: list[Step] = []
    room = most_bytes
    for step in steps:
        batch.append(Step(step.role, []))
        for file in step.files:
            if file.size > room and room < most_bytes:
                return [each for each in batch if each.files]
            batch[-1].files.append(file)
            room -= file.size
    return batch


def _up_to_the_first_lists(
    alerts: list[list[OwedFile]], others: list[OwedFile], first: list[OwedFile]
) -> Iterator[Step]:
    """The feed of alerts waits for every one that it links to, since a client may never ask for a link twice."""
    worst, *lesser = list(filter(None, alerts)) or [[]]
    after_it = [file for files in lesser for file in files]
    others_can_go_too = sum(file.size for file in others) <= SMALL_BYTES
    after_it += others if others_can_go_too else []
    if sum(file.size for file in after_it) <= SMALL_BYTES:
        yield Step(Role.LINKED, worst + after_it)
    else:
        yield from (Step(Role.LINKED, worst), Step(Role.LINKED, after_it))
    yield Step(Role.FIRST_LISTS, first)
    yield Step(Role.LINKED, [] if others_can_go_too else others)


def _linked(files: list[OwedFile]) -> list[OwedFile]:
    return [file for file in files if LINKED.fullmatch(file.path)]


def _most_read_first(file: OwedFile) -> tuple[bool, bool, bool, int]:
    """What "My place" and the home pages need, then English, then the rest."""
    is_on_a_home_page = file.path.count("/") <= 1
    is_a_map = file.path.endswith(".svg")
    return not is_on_a_home_page, is_a_map, bool(IN_ANOTHER_LANGUAGE.match(file.path)), file.change


def _owner(file: OwedFile) -> Owner:
    return (file.at, file.owner) if file.owner else NOBODY


def _size(steps: Sequence[Step]) -> int:
    return sum(file.size for step in steps for file in step.files)
