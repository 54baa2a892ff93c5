"""What the configuration says about every message."""

from typing import NamedTuple

from tsunami_feed.model import Bulletin, Status


class Terms(NamedTuple):
    """The mode, the profile and the senders that bulletins are published under."""

    exercise: bool
    profile: str
    senders: dict[str, str]

    def status(self, bulletin: Bulletin) -> Status:
        if self.exercise:
            return Status.EXERCISE
        return Status.TEST if bulletin.test_signs else Status.ACTUAL

    def is_test(self, bulletin: Bulletin) -> bool:
        return self.status(bulletin) is Status.TEST
