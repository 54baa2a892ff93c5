from functools import partial

import jinja2
import pytest
from hypothesis import HealthCheck, settings

from tests.support.station import Station
from tsunami_feed.signing.keys import create_key

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def templates_compiled_once():
    """Compiling them is most of a small build, and the tests make hundreds."""
    compiled = {}

    class InMemory(jinja2.BytecodeCache):
        def load_bytecode(self, bucket):
            bucket.code = compiled.get((bucket.key, bucket.checksum))

        def dump_bytecode(self, bucket):
            compiled[bucket.key, bucket.checksum] = bucket.code

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jinja2, "Environment", partial(jinja2.Environment, bytecode_cache=InMemory()))
        yield


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    create_key(folder / "signing.key", folder / "signing.cer")
    return folder


@pytest.fixture
def station(tmp_path, keys):
    return Station(tmp_path / "station", keys)
