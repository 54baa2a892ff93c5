"""A sample URL for each of Apprise's services, made from the forms that the service itself describes."""

import random
import re
from urllib.parse import quote

from apprise import Apprise
from apprise.plugins import N_MGR
from rstr.xeger import Xeger

from tsunami_feed.delivery.people.addresses import addresses_in

TRIES = 200
PLACEHOLDER = re.compile(r"\{(\w+)\}")
HEX_KEY = "1f" * 32
# For a part with no pattern of its own, by a word in its name.
VALUES = {
    "host": ["service.example.org"],
    "endpoint": ["service.example.org"],
    "port": ["8443"],
    "email": ["duty@example.org"],
    "phone": ["15415550100"],
    "number": ["5415550100"],
    "": [
        "abcdefgh",
        "int_abcdefgh1",
        "15415550100",
        "duty@example.org",
        HEX_KEY,
        HEX_KEY[:20],
        "12345678-1234-4234-8234-123456789012",
    ],
}


def services():
    """Those that can run here. The others need a desktop, or a library that is not installed."""
    return [plugin for plugin in N_MGR.plugins() if plugin.enabled and plugin.__name__ != "NotifyAMQP"]


def sample_url(plugin):
    """The first that Apprise itself accepts, and finds a recipient in, or None."""
    chance = random.Random(plugin.__name__)
    for _ in range(TRIES):
        for template in plugin.templates:
            url = PLACEHOLDER.sub(lambda part: _value(plugin, part[1], chance), template)
            if (made := Apprise.instantiate(url)) and isinstance(made, plugin) and addresses_in(url)[0].is_usable:
                return url
    return None


def _value(plugin, name, chance):
    if name == "schema":
        schemes = plugin.secure_protocol or plugin.protocol
        return schemes if isinstance(schemes, str) else schemes[0]
    token = plugin.template_tokens.get(name, {})
    if "values" in token:
        return str(chance.choice(sorted(token["values"])))
    if "regex" in token and chance.random() < 0.5:
        return quote(Xeger(chance).xeger(token["regex"][0]), safe="")
    return chance.choice(next(values for word, values in VALUES.items() if word in name))
