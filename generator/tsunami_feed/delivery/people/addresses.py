"""Splits an Apprise URL into its addresses, so that one that is bad or slow costs the others nothing."""

from copy import deepcopy
from typing import Any, NamedTuple

from apprise import Apprise, AppriseAsset, NotifyBase
from apprise.plugins import url_to_dict
from apprise.plugins.email import NotifyEmail

from tsunami_feed.delivery.people.apprise_log import listening

Options = dict[str, Any]  # a URL as Apprise has read it
# With a time limit, Apprise would send from a small pool of threads, which a few dead services can fill.
IN_OUR_OWN_THREAD = AppriseAsset(async_mode=False, service_timeout=0)


class Address(NamedTuple):
    """One place that a URL sends to, such as a phone, a mailbox or a topic."""

    target: str  # as the URL gives it. Empty if the URL is not split
    options: Options
    is_usable: bool = True


def plugin_for(options: Options) -> NotifyBase | None:
    """Apprise's sender for these options, if it accepts them. It makes no connection."""
    return Apprise.instantiate(deepcopy(options), asset=IN_OUR_OWN_THREAD)


def addresses_in(url: str) -> list[Address]:
    """Each address of a URL, or none if Apprise cannot use it. Those that it sends in one request stay together."""
    with listening() as complaints:
        options = url_to_dict(url)
        plugin = plugin_for(options) if options else None
    if plugin is None:
        return []
    addresses = _mailboxes(options, plugin) if isinstance(plugin, NotifyEmail) else _targets(options)
    # Apprise leaves out an address of the wrong form, and then calls the message sent.
    left_out = {each.target for each in addresses if _is_called_invalid(each.target, complaints.warnings)}
    has_several = len(addresses) > 1 and (len(plugin) > 1 or isinstance(plugin, NotifyEmail))
    usable = (each for each in addresses if each.target not in left_out)
    if (has_several or left_out) and all(plugin_for(each.options) is not None for each in usable):
        return [each._replace(is_usable=each.target not in left_out) for each in addresses]
    return [Address("", options)]


def _targets(options: Options) -> list[Address]:
    listed = options.get("targets")
    targets = (target.strip() for each in listed for target in each.split(",")) if isinstance(listed, list) else ()
    return [Address(target, options | {"targets": [target]}) for target in dict.fromkeys(filter(None, targets))]


def _mailboxes(options: Options, mail: NotifyEmail) -> list[Address]:
    """A copy becomes a mail of its own, since Apprise calls a mail failed if one of its copies is refused."""
    mailboxes = [*(mailbox for _, mailbox in mail.targets), *mail.invalid_targets, *sorted(mail.cc | mail.bcc)]
    return [Address(each, options | {"targets": [each], "cc": None, "bcc": None}) for each in dict.fromkeys(mailboxes)]


def _is_called_invalid(target: str, warnings: list[str]) -> bool:
    return any("invalid" in warning.lower() and f"({target})" in warning for warning in warnings)
