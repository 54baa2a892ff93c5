import gc
import os
from functools import cache
from unittest.mock import patch

import pytest
from cryptography.hazmat.primitives import serialization
from hypothesis import HealthCheck, settings

from tests.support.machine import keep_temporary_files_in_memory
from tests.support.station import BuiltSites, Station
from tests.support.values import forget_other_publishers
from tsunami_feed.cli.process import tune_the_process
from tsunami_feed.signing.keys import FEWEST_KEY_BITS, create_key
from tsunami_feed.site.data import my_place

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


def create_a_small_key(folder):
    """The smallest that the publisher accepts, which is the quickest to check and to sign with."""
    with patch("tsunami_feed.signing.keys.KEY_BITS", FEWEST_KEY_BITS):
        create_key(folder / "signing.key", folder / "signing.cer")


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    create_a_small_key(folder)
    return folder


@pytest.fixture(scope="session", autouse=True)
def no_public_authorities(tmp_path_factory):
    """Only a certificate that signs nothing is trusted. Loading the machine's is most of what xmlsec1 would do."""
    folder = tmp_path_factory.mktemp("authority")
    create_a_small_key(folder)
    with patch.dict(os.environ, SSL_CERT_FILE=str(folder / "signing.cer")):
        yield


@pytest.fixture(scope="session", autouse=True)
def no_work_twice():
    """Each first build would prove the same key's primes and sort the same towns."""
    with (
        patch.object(serialization, "load_pem_private_key", cache(serialization.load_pem_private_key)),
        patch.object(my_place, "town_shards", cache(my_place.town_shards)),
    ):
        yield


@pytest.fixture(autouse=True)
def no_other_tests_messages():
    forget_other_publishers()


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
