import pytest
from hypothesis import HealthCheck, settings

from tests.support.station import Station
from tsunami_feed.signing.keys import create_key
from tsunami_feed.site.lean_jinja import LeanEnvironment

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def templates_compiled_once():
    """Compiling them is most of a small build, and the tests make hundreds."""
    compile_afresh, compiled = LeanEnvironment.compile, {}

    def compile_once(environment, *arguments):
        key = environment.autoescape, *arguments
        if key not in compiled:
            compiled[key] = compile_afresh(environment, *arguments)
        return compiled[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(LeanEnvironment, "compile", compile_once)
        yield


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    create_key(folder / "signing.key", folder / "signing.cer")
    return folder


@pytest.fixture
def station(tmp_path, keys):
    return Station(tmp_path / "station", keys)
