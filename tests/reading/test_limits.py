import resource
import subprocess

import pytest

from tests.support.bulletins import segment, site, tex
from tests.support.station import COMMAND
from tsunami_feed import TexError, read_tex

ENTITIES = b'<!DOCTYPE tsunamiEvent [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>\n<tsunamiEvent'
OVER = {
    "10 MB": lambda: tex(tsunamiBulletinBody="x" * 11_000_000),
    "10,000 sites": lambda: tex(sites=[site()] * 10_001),
    "256 segments": lambda: tex(*[segment()] * 257),
    "5,000 zones": lambda: tex(segment(zones="-".join(f"A{letter}Z000>999" for letter in "ABCDEF"))),
    "limit of 64": lambda: tex().replace(b"<TWCBulletin>", b"<TWCBulletin>" + b"<a>" * 63 + b"</a>" * 63),
    "declares entities": lambda: tex().replace(b"<tsunamiEvent", ENTITIES),
    "500,000 elements": lambda: tex().replace(b"<TWCBulletin>", b"<TWCBulletin>" + b"<a/>" * 2_000_000),
    "every segment shares": lambda: tex(*[segment()] * 256, recommendedActionsFull="go " * 100_000),
}


def cap_memory_and_processor_time():
    resource.setrlimit(resource.RLIMIT_AS, (512 * 2**20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))  # to end a runaway, not to time a build


@pytest.mark.parametrize("limit", OVER)
@pytest.mark.slow
def test_a_file_over_a_limit_is_refused_and_its_neighbour_published(station, limit):
    station.deliver(OVER[limit](), name="over.xml")
    station.deliver(tex(event="good"))
    station.begin_with_a_built_site()
    command = [*COMMAND, "build", "-c", station.config]
    result = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap_memory_and_processor_time)
    assert result.returncode == 1
    assert "over.xml" in result.stderr and limit in result.stderr
    assert station.identifiers() == ["PAAQ-1-good"]


def test_the_limits_themselves_are_allowed():
    assert len(read_tex(tex(sites=[site()] * 10_000)).sites) == 10_000
    assert len(read_tex(tex(*[segment()] * 256)).segments) == 256
    assert len(read_tex(tex(segment(zones="-".join(f"A{x}Z000>999" for x in "ABCDE")))).segments[0].zones) == 5000
    assert read_tex(tex().replace(b"<TWCBulletin>", b"<TWCBulletin>" + b"<a>" * 62 + b"</a>" * 62)).number == 1


def test_zones_are_counted_by_name_and_across_segments():
    with pytest.raises(TexError, match="5,000 zones"):
        read_tex(tex(segment(names=map(str, range(5001)))))
    with pytest.raises(TexError, match="5,000 zones"):
        read_tex(tex(*[segment(zones="AKZ000>999")] * 6))


def test_an_outside_dtd_is_never_opened(tmp_path):
    (tmp_path / "tex.dtd").write_text('<!ENTITY secret "from the disk">')
    doctype = f'<!DOCTYPE tsunamiEvent SYSTEM "{tmp_path}/tex.dtd">\n<tsunamiEvent'.encode()
    with pytest.raises(TexError, match="secret"):
        read_tex(tex().replace(b"<tsunamiEvent", doctype).replace(b"Kodiak Island", b"&secret;"))


def test_warnings_are_capped():
    warnings = read_tex(tex(sites=[site(predictedArrivalTime="soon")] * 150)).warnings
    assert (len(warnings), warnings[-1]) == (101, "and 50 more warnings")
