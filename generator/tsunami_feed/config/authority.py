"""The `authority` section, which lets the operator issue alerts and all-clears of its own."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from tsunami_feed.config.values import CapSender, Name, PublicUrl, Section

OID = re.compile(r"(?:urn:oid:)?2\.49\.0\.[01]((?:\.(?:0|[1-9][0-9]{0,8})){1,8})", re.IGNORECASE)


def _oid_of_its_messages(written: str) -> str:
    """WMO's register lists an authority under 2.49.0.0, and its messages go under 2.49.0.1."""
    if not (found := OID.fullmatch(written)):
        raise ValueError("must be its number in WMO's register of alerting authorities, such as 2.49.0.0.776.0")
    return f"2.49.0.1{found[1]}"


class OwnAuthority(Section):
    name: Annotated[Name, Field(min_length=1)]
    sender: CapSender
    oid: Annotated[str, AfterValidator(_oid_of_its_messages)] | None = None
    gives_all_clear: bool = True
    feed: PublicUrl | None = None
