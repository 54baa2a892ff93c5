"""The files that one target lacks, and which of them go next."""

from collections.abc import Collection, Iterable
from heapq import nlargest

from tsunami_feed.ledger import OwedFile
from tsunami_feed.site import Urgency

BATCH_FILES = 64  # A warning waits for at most one such batch.
BATCH_BYTES = 1_000_000
FEW_FILES = 150  # So many are not yet a backlog, and all go before the lists.
RECENT_BULLETINS = 12

Owner = tuple[int, int]  # a bulletin's time and seq
NOBODY = (2**62, 0)  # for the styles and certificates, which every page needs


class OwedFiles:
    """Each `take` removes what it returns."""

    def __init__(self) -> None:
        self._lists: dict[str, OwedFile] = {}
        self._own: dict[Owner, dict[str, OwedFile]] = {}

    def __bool__(self) -> bool:
        return bool(self._lists or self._own)

    def add(self, files: Iterable[OwedFile]) -> None:
        for file in files:
            if file.urgency == Urgency.OWN:
                self._own.setdefault((file.at, file.owner) if file.owner else NOBODY, {})[file.path] = file
            else:
                self._lists[file.path] = file

    def take_status(self) -> list[OwedFile]:
        return self._take_lists(file for file in self._lists.values() if file.urgency == Urgency.STATUS)

    def take_lists(self) -> list[OwedFile]:
        """Those that show news. The routine ones come too, if they are few."""
        lists = [file for file in self._lists.values() if file.urgency != Urgency.STATUS]
        urgent = [file for file in lists if file.urgency != Urgency.ROUTINE]
        return self._take_lists(lists if len(lists) - len(urgent) <= BATCH_FILES // 4 else urgent)

    def take_linked(self, in_effect: Collection[int], recent_since: float) -> list[OwedFile]:
        """What must be there before the lists: everything, or in a backlog each alert in effect and recent bulletin."""
        if len(self._own) <= FEW_FILES and sum(map(len, self._own.values())) <= FEW_FILES:
            return self._take_own(sorted(self._own, reverse=True))
        recent = [owner for owner in nlargest(RECENT_BULLETINS + 1, self._own) if owner[0] >= recent_since]
        return self._take_own(sorted({*recent, *(each for each in self._own if each[1] in in_effect)}, reverse=True))

    def take_batch(self) -> list[OwedFile]:
        """Routine lists, the real ones before the tests', and then the archive, newest first."""
        routine = (file for file in self._lists.values() if file.urgency == Urgency.ROUTINE)
        batch: list[OwedFile] = []
        for file in sorted(routine, key=lambda file: file.path.startswith("test/")):
            if _has_room(batch):
                batch += self._take_lists([file])
        if batch:
            return batch
        for owner in nlargest(BATCH_FILES, self._own):
            if _has_room(batch):
                batch += self._take_own([owner])
        return batch

    def _take_lists(self, files: Iterable[OwedFile]) -> list[OwedFile]:
        return [self._lists.pop(file.path) for file in list(files)]

    def _take_own(self, owners: Iterable[Owner]) -> list[OwedFile]:
        return [file for owner in owners for file in self._own.pop(owner).values()]


def _has_room(batch: list[OwedFile]) -> bool:
    return len(batch) < BATCH_FILES and sum(file.size for file in batch) < BATCH_BYTES
