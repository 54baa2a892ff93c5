import pytest

from tests.support.station import run
from tsunami_feed.config import load_config

TEXT = "base_url: https://example.org/marées\ntitle: No\nprofile: 1.0\ninbox: boîte de réception\ndeploy:\n"
URL = "base_url: https://example.org/\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_as_people_save_it(tmp_path, encoding, line_end):
    (tmp_path / "config.yaml").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    config = load_config(tmp_path / "config.yaml")
    assert (config.base_url, config.title, config.profile) == ("https://example.org/mar%C3%A9es/", "No", "1.0")
    assert (config.inbox, config.deploy) == (tmp_path / "boîte de réception", ())
    assert config.signing.key == tmp_path / "keys/signing.key"


def test_a_pasted_no_break_space_and_a_joined_emoji(tmp_path):
    (tmp_path / "config.yaml").write_text(URL + "title:\u00a0Rescue \U0001f9d1\u200d\U0001f692")
    assert load_config(tmp_path / "config.yaml").title == "Rescue \U0001f9d1\u200d\U0001f692"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (URL + "inbx: in", "inbx: unknown key; did you mean inbox?"),
        (URL + "signing: {cert: a}", "signing.cert: unknown key; did you mean certificate?"),
        (URL + "signing: key.pem", "signing: must hold the keys key, certificate"),
        ("title: x", "base_url: is required"),
        ("base_url: example.org", "base_url: must be a URL"),
        ("base_url: https://example.org/?a", "base_url: names a folder"),
        (URL + "profile: 1.10", "profile: should be '1.1' or '1.0'"),
        (URL + "mode: drill", "mode: should be 'live' or 'exercise'"),
        (URL + "mode:", "mode: should be 'live' or 'exercise'"),
        (URL + "mode: exercise\nmode: live", "line 3: mode: given twice. It is also on line 2"),
        (URL + "title: a: b", "line 2: not YAML"),
        (URL + "title: Mar\udce9es", "line 2: title: not UTF-8"),
        (URL + "signing: {key: site/k.pem}", "cannot be inside the site folder"),
        (URL + "site: .", "cannot be inside the site folder"),
        (URL + "site: inbox/out", "cannot be inside the inbox folder"),
        (URL + "deploy: [keys]", "cannot be inside the deploy folder"),
        (URL + "deploy: [ftp://example.org/]", "deploy: must be a folder"),
        (URL + "deploy: ['sftp://me:hunter2@example.org/']", "deploy: cannot hold a password"),
        (URL + "webhooks: ['https://me:hunter2@example.org/']", "webhooks: cannot hold a password"),
        (URL + "webhooks: [https://example.org/${KEY}]", "contains ${NAME} in quotes"),
        (URL + "mqtt: [mqtt://example.org]", "mqtt: must end in a topic"),
        (URL + "mqtt: [https://example.org/a]", "mqtt: must be a URL that begins with mqtt://"),
        (URL + "senders: {PAAQ: a b}", "senders.PAAQ: CAP allows no spaces"),
        (URL + "operator: {logo: keys/signing.key}", "operator.logo:"),
        (URL + "inbox_poll_seconds: often", "inbox_poll_seconds: should be a valid number"),
        ("", "expected lines such as"),
    ],
)
def test_a_mistake_names_the_key_and_the_cause(tmp_path, text, message):
    (tmp_path / "config.yaml").write_bytes(text.encode(errors="surrogateescape"))
    result = run("build", "-c", tmp_path / "config.yaml")
    assert result.exit_code == 2
    assert message in result.stderr and "config.yaml" in result.stderr and "hunter2" not in result.output
