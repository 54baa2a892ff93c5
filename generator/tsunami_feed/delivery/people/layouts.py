"""Puts a message into the form that one service takes: within its length, and with its link where a tap opens it."""

import html
import json
import re
from typing import Any, NamedTuple
from urllib.parse import unquote

from apprise import NotifyBase, NotifyFormat, OverflowMode
from apprise.conversion import convert_between

from tsunami_feed.delivery.people.addresses import Options
from tsunami_feed.delivery.people.message import Message
from tsunami_feed.delivery.people.priorities import service_of

LINK_OPTIONS = {"ntfy": "click", "bark": "click", "pagerduty": "click", "pover": "supplemental_url"}
LONGEST_FOR_NTFY = 3500  # bytes of JSON. Over 4,096 it makes a file of the message, or refuses it.
MARKUP_OF_TEAMS = re.compile(r"[\\*_\[\]<>]")


class Layout(NamedTuple):
    """A message as Apprise is given it."""

    title: str
    body: str
    format: NotifyFormat = NotifyFormat.TEXT  # Apprise escapes text for the services that take HTML or Markdown.


def prepare(plugin: NotifyBase, options: Options, message: Message) -> Layout:
    """Readies Apprise's sender for a message, and lays the message out for it."""
    service = service_of(options)
    title = " ".join(message.title.split())
    if service in LINK_OPTIONS and not options.get(LINK_OPTIONS[service]):
        link = unquote(message.link) if service == "ntfy" else message.link  # Apprise escapes that one itself.
        setattr(plugin, LINK_OPTIONS[service], link or None)
    if service == "slack":
        _give_slack_a_preview(plugin, title)
    if service == "workflow":
        _let_teams_wrap_the_title(plugin)
        body = message.body_that(lambda text: _fits(plugin, title, _for_teams(text, message.link)))
        return Layout(_escaped_for_teams(title), _for_teams(body, message.link), NotifyFormat.MARKDOWN)

    def fits(text: str) -> bool:
        as_sent = convert_between(NotifyFormat.TEXT, plugin.resolve_format(NotifyFormat.TEXT), text)
        return _fits(plugin, title, as_sent) and not (service == "ntfy" and len(json.dumps(text)) > LONGEST_FOR_NTFY)

    body = message.body_that(fits)
    return Layout(title, body) if body else Layout("", title)  # Apprise sends nothing without a body.


def _fits(plugin: NotifyBase, title: str, body: str) -> bool:
    """Whether Apprise would send it without a cut."""
    if plugin.overflow_mode is not OverflowMode.TRUNCATE:
        return True
    room = plugin.body_maxlen
    if plugin.title_maxlen <= 0:
        text_format = plugin.resolve_format(NotifyFormat.TEXT)
        markup = "\r\n" if text_format is NotifyFormat.TEXT else "<b></b><br />\r\n"
        room -= len(convert_between(NotifyFormat.TEXT, text_format, title)) + len(markup)
    elif plugin.overflow_amalgamate_title:
        room -= len(title) + plugin.overflow_max_display_count_width
    has_too_many_lines = 0 < plugin.body_max_line_count <= body.count("\n")
    return len(body) <= room - plugin.overflow_buffer and not has_too_many_lines


def _for_teams(body: str, link: str) -> str:
    """Its cards need a blank line for a break, and make no link of a bare URL."""
    target = link.replace("(", "%28").replace(")", "%29")
    lines = (
        f"[{_escaped_for_teams(line)}]({target})" if line == link else _escaped_for_teams(line)
        for line in body.splitlines()
    )
    return "\n\n".join(lines)


def _escaped_for_teams(text: str) -> str:
    return MARKUP_OF_TEAMS.sub(r"\\\g<0>", text)


def _give_slack_a_preview(plugin: Any, title: str) -> None:
    """Slack's notification shows a message's `text`. Apprise sends only an attachment, and has no option for this."""

    def send(url: str, payload: dict[str, Any], **more: Any) -> Any:
        return type(plugin)._send(plugin, url, {"text": html.escape(title, quote=False)} | payload, **more)

    plugin._send = send


def _let_teams_wrap_the_title(plugin: Any) -> None:
    """On a phone it would be cut short, and "Tsunami Warning ran out; …" would lose what still stands."""

    def payload_with_wrapping(*arguments: Any, **more: Any) -> Any:
        payload = type(plugin).gen_payload(plugin, *arguments, **more)
        for block in () if plugin.template else payload["attachments"][0]["content"]["body"]:
            if block.get("id") == "title":
                block["wrap"] = True
        return payload

    plugin.gen_payload = payload_with_wrapping
