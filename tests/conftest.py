import pytest
from hypothesis import HealthCheck, settings

from tests.support.station import Station
from tsunami_feed.signing.keys import create_key

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    create_key(folder / "signing.key", folder / "signing.cer")
    return folder


@pytest.fixture
def station(tmp_path, keys):
    return Station(tmp_path / "station", keys)
