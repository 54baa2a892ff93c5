"""The manual's pieces of config.yaml, added to the file that `init` writes."""

import re
import shlex

import pytest

from tests.support.machine import CHECKOUT
from tests.support.station import run
from tsunami_feed.config import load_config, starter_config


def yaml_in(page):
    return re.findall(r"```yaml\n(.*?)```", (CHECKOUT / "docs" / page).read_text(), re.DOTALL)


def test_each_step_of_setting_up_can_be_added_as_printed(tmp_path):
    (command,) = re.findall(r"^tsunami-feed (init .*)", (CHECKOUT / "docs/setting-up.md").read_text(), re.MULTILINE)
    assert run(*shlex.split(command.replace("/srv/tsunami", str(tmp_path)))).exit_code == 0
    with (tmp_path / "config.yaml").open("a") as file:
        file.writelines(yaml_in("setting-up.md"))
    config = load_config(tmp_path / "config.yaml")
    assert [each.url for each in config.notify] == ["ntfys://feed:${NTFY_PASSWORD}@ntfy.example.org/duty"]
    assert config.deploy == ("sftp://www@web.example.org/var/www/tsunami",)
    assert config.ping_url == "https://monitor.example.org/ping/our-check"
    assert config.coast.name == "Hawaii"


@pytest.mark.parametrize(
    "piece", [*yaml_in("operating.md"), *yaml_in("messages.md"), "sources: [https://example.org/events/js/previous.js]"]
)
def test_a_key_that_init_has_no_value_for_can_be_added(tmp_path, piece):
    path = tmp_path / "config.yaml"
    path.write_text(starter_config("https://example.org/", None, tmp_path, official=False) + piece)
    assert getattr(load_config(path), piece.partition(":")[0])


def test_a_standbys_lines_can_be_added(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text("".join(["base_url: https://example.org/\n", *yaml_in("setting-up.md"), *yaml_in("standby.md")]))
    assert load_config(path).own_ping_url == "https://monitor.example.org/ping/our-standby"


def test_the_keys_that_init_suggests_work_once_their_marks_are_removed(tmp_path):
    text = starter_config("https://example.org/", None, tmp_path, official=False)
    (tmp_path / "config.yaml").write_text(re.sub(r"(?m)^# (?=\w+: )", "", text))
    config = load_config(tmp_path / "config.yaml")
    assert (len(config.sources), len(config.deploy), len(config.notify)) == (1, 1, 1)
