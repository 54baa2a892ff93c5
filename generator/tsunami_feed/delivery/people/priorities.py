"""What makes each service ring. Apprise's own kinds of message set an icon, and for most services no priority."""

from apprise import NotifyType

from tsunami_feed.delivery.people.addresses import Options

# By Apprise's scheme, without the s that makes it secure. A service that is not here goes by the kind of message.
HIGHEST: dict[str, Options] = {
    "anypush": {"priority": "high"},
    "bark": {"level": "critical"},
    "exotel": {"priority": "high"},
    "fcm": {"priority": "max"},
    "firehydrant": {"priority": "high"},
    "gorush": {"priority": "high"},
    "gotify": {"priority": "10"},
    "ilert": {"priority": "high"},
    "jira": {"priority": "P1"},
    "join": {"priority": "emergency"},
    "lauther": {"priority": "emergency"},
    "ntfy": {"priority": "max"},
    "opsgenie": {"priority": "P1"},
    "opush": {"level": "critical"},
    "pagertree": {"urgency": "critical"},
    "pinglet": {"priority": "urgent"},
    "pover": {"priority": "emergency", "interval": 60, "expire": 1800},  # It rings each minute until it is answered.
    "prowl": {"priority": "emergency"},
    "psafer": {"priority": "emergency"},
    "pushward": {"level": "critical"},
    "signalgrid": {"critical": True},
    "simplepush": {"priority": "5"},
    "smseagle": {"priority": "high"},
    "spush": {"priority": "5"},
    "squadcast": {"priority": "P1"},
    "wirepusher": {"priority": "emergency"},
    "youlmk": {"priority": "critical"},
}
URGENT_MAIL = {"X-Priority": "1", "Importance": "high"}
PLAIN_WEBHOOKS = ("json", "xml", "form")
ATLASSIAN = ("opsgenie", "jira")
ATLASSIAN_PRIORITIES = {"e": "P1", "h": "P2", "n": "P3", "m": "P4", "l": "P5"}  # Apprise has these upside down.


def service_of(options: Options) -> str:
    """The name by which our tables know a service."""
    return str(options["schema"]).removesuffix("s")


def kind_of_message(options: Options, *, is_urgent: bool) -> NotifyType:
    """Apprise's kind for a message. Some services drop an `info`, and to the pagers only a `failure` is critical."""
    if service_of(options) in PLAIN_WEBHOOKS:  # Programs read these two words.
        return NotifyType.WARNING if is_urgent else NotifyType.INFO
    return NotifyType.FAILURE if is_urgent else NotifyType.WARNING


def with_priority(options: Options, *, is_urgent: bool) -> Options:
    """The options for an urgent message or an ordinary one. Whatever the URL itself sets stays."""
    service = service_of(options)
    in_the_url = options.get("qsd", {})
    if is_urgent:
        options = options | {
            name: value for name, value in HIGHEST.get(service, {}).items() if not in_the_url.get(name)
        }
    if is_urgent and service == "mailto":
        headers = options.get("headers") or {}
        has_its_own = not {*map(str.lower, headers)}.isdisjoint(map(str.lower, URGENT_MAIL))
        options = options if has_its_own else options | {"headers": headers | URGENT_MAIL}
    if service in ATLASSIAN:
        priority = options.get("priority") or "P3"
        # Any other action is for an alert that is open already. Without one, Apprise sends nothing and calls it sent.
        options = options | {"action": "new", "priority": ATLASSIAN_PRIORITIES.get(priority[0].lower(), priority)}
    return options
