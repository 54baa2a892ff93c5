"""Publishes WIS2 Notification Messages to an MQTT 5 broker."""

import base64
import hashlib
import json
import queue
import uuid
from datetime import UTC, datetime
from typing import Any
from urllib.parse import unquote, urlsplit

from tsunami_feed.delivery.receivers import PushedMessage, Receiver, RefusalError
from tsunami_feed.delivery.targets.target import SILENCE_SECONDS
from tsunami_feed.site import CAP_TYPE, iso

KEEPALIVE_SECONDS = 10
PAYLOAD_FORMAT_INVALID = 0x99


def notification(message: PushedMessage, topic: str) -> dict[str, Any]:
    """A repeat has the same id, so that subscribers can drop it."""
    point, cap, cap_url = message.point, message.cap, message.cap_url
    host = urlsplit(cap_url).hostname
    centre = topic.split("/")[3] if topic.startswith("origin/a/wis2/") else host
    return {
        "id": str(uuid.uuid5(uuid.NAMESPACE_URL, cap_url)),
        "conformsTo": ["http://wis.wmo.int/spec/wnm/1/conf/core"],
        "type": "Feature",
        "geometry": point and {"type": "Point", "coordinates": [point.lon, point.lat]},
        "properties": {
            "pubtime": iso(datetime.now(UTC)),
            "datetime": iso(message.sent),
            "data_id": f"{topic.removeprefix('origin/a/')}/{message.identifier}",
            "metadata_id": f"urn:wmo:md:{centre}:tsunami-alerts",
            "integrity": {"method": "sha512", "value": base64.b64encode(hashlib.sha512(cap).digest()).decode()},
            "status": message.status.value,
            "title": message.title,
        },
        "links": [{"rel": "canonical", "type": CAP_TYPE, "href": cap_url, "length": len(cap)}],
    }


class Broker(Receiver):
    """Its calls block, which is harmless: each receiver has a thread to itself."""

    _client: Any = None

    async def connect(self) -> None:
        if self._client and self._client.is_connected():
            return
        await self.close()
        from paho.mqtt import client as paho
        from paho.mqtt.enums import CallbackAPIVersion

        url = urlsplit(self.url)
        answers = queue.SimpleQueue[Any]()
        # Version 5 says when a message is refused. Retrying is ours: paho's own could send an old message late.
        client = paho.Client(CallbackAPIVersion.VERSION2, protocol=paho.MQTTv5, reconnect_on_failure=False)
        client.on_connect = lambda _client, _data, _flags, reason, _properties: answers.put(reason)
        client.on_publish = lambda _client, _data, _id, reason, _properties: answers.put(reason)
        client.on_disconnect = lambda *_: answers.put(None)
        if url.username:
            client.username_pw_set(unquote(url.username), url.password and unquote(url.password))
        if url.scheme == "mqtts":
            client.tls_set()  # checks the certificate and the host's name
        self._client = client
        self._answers = answers
        client.connect(url.hostname or "", url.port or (8883 if url.scheme == "mqtts" else 1883), KEEPALIVE_SECONDS)
        client.loop_start()
        self._await_answer()

    async def push(self, message: PushedMessage) -> None:
        from paho.mqtt.packettypes import PacketTypes
        from paho.mqtt.properties import Properties

        topic = unquote(urlsplit(self.url).path[1:])
        # Or the broker would hand a subscriber who comes back a warning that is long over.
        properties = Properties(PacketTypes.PUBLISH)  # type: ignore[no-untyped-call]
        properties.MessageExpiryInterval = max(int(message.time_left.total_seconds()), 1)
        payload = json.dumps(notification(message, topic))
        self._client.publish(topic, payload, qos=1, properties=properties)
        self._await_answer()

    async def close(self) -> None:
        client = self._client
        self._client = None
        if client:
            client.disconnect()
            client.loop_stop()

    def _await_answer(self) -> None:
        try:
            reason = self._answers.get(timeout=SILENCE_SECONDS)
        except queue.Empty:
            raise TimeoutError from None
        if reason is None:
            raise OSError("the broker closed the connection")
        if reason.value == PAYLOAD_FORMAT_INVALID:
            raise RefusalError(f"the broker says: {reason}", is_final=True)
        if reason.is_failure:
            raise OSError(f"the broker says: {reason}")
