import gc
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

from tests.support.machine import keep_temporary_files_in_memory
from tests.support.station import BuiltSites, Station
from tsunami_feed.cli.process import tune_the_process
from tsunami_feed.signing.keys import FEWEST_KEY_BITS, create_key

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")
tune_the_process()
keep_temporary_files_in_memory()

WITH_A_REAL_SERVER = {"browser", "nginx", "openssh", "room", "s3", "seaweed"}


def pytest_collection_modifyitems(items):
    for item in items:
        asked_for_by_name = getattr(item, "callspec", None) and item.callspec.params.get("kind")
        if WITH_A_REAL_SERVER & {*item.fixturenames, str(asked_for_by_name)}:
            item.add_marker("slow")
    gc.freeze()  # The tests' own libraries are large, and the collector need not walk them.


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """The smallest that the publisher accepts, which is the quickest to check and to sign with."""
    folder = tmp_path_factory.mktemp("keys")
    with patch("tsunami_feed.signing.keys.KEY_BITS", FEWEST_KEY_BITS):
        create_key(folder / "signing.key", folder / "signing.cer")
    return folder


@pytest.fixture(scope="session")
def built_sites(tmp_path_factory, keys):
    return BuiltSites(tmp_path_factory.mktemp("built"), keys)


@pytest.fixture
def station(tmp_path, keys, built_sites):
    """Its first build begins with a copy of an empty site."""
    return Station(tmp_path / "station", keys, built_sites)


@pytest.fixture
def new_station(tmp_path, keys):
    """For a test of the first build itself."""
    return Station(tmp_path / "station", keys)
