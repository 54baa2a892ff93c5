import pytest

from tests.support.servers import S3, OpenSSH, SeaweedFS


def reachable(remote, monkeypatch):
    for name, value in remote.environment.items():
        monkeypatch.setenv(name, value)
    return remote


@pytest.fixture
def openssh(tmp_path, monkeypatch):
    return reachable(OpenSSH(tmp_path), monkeypatch)


@pytest.fixture
def s3(tmp_path, monkeypatch):
    return reachable(S3(tmp_path), monkeypatch)


@pytest.fixture
def seaweed(tmp_path, monkeypatch):
    return reachable(SeaweedFS(tmp_path), monkeypatch)
