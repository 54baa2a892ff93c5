"""How long the signing certificate has left."""

from datetime import datetime

NOTICE_DAYS = 30


def days_left(expires: datetime, now: datetime) -> int:
    return (expires - now).days


def expiry_notice(expires: datetime, now: datetime) -> str | None:
    days = days_left(expires, now)
    end = f"{expires:%Y-%m-%d}"
    if days < 0:
        return (
            f"THE SIGNING CERTIFICATE EXPIRED on {end}. Bulletins are still signed and published, "
            "but subscribers may refuse them. Run `tsunami-feed keys rotate`"
        )
    if days <= NOTICE_DAYS:
        return f"the signing certificate expires in {days} days, on {end}. Run `tsunami-feed keys rotate`"
    return None
