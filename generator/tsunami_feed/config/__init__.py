"""config.yaml: what it may say, and how it is read."""

from tsunami_feed.config.accounts import account_of
from tsunami_feed.config.evacuation import AssemblyAreas, EvacuationZones, ZoneKind
from tsunami_feed.config.extras import check_installed, how_to_install, is_installed
from tsunami_feed.config.keys import Config, Recipient
from tsunami_feed.config.loading import load_config, starter_config
from tsunami_feed.config.moving import Keys, with_other_paths
from tsunami_feed.config.own_coast import OwnCoast
from tsunami_feed.config.secrets import (
    FILE_OF_THE_UNIT,
    SECRETS_FILE,
    STARTER_SECRETS,
    hiding_secrets,
    with_secrets,
    without_secrets,
)

__all__ = [
    "FILE_OF_THE_UNIT",
    "SECRETS_FILE",
    "STARTER_SECRETS",
    "AssemblyAreas",
    "Config",
    "EvacuationZones",
    "Keys",
    "OwnCoast",
    "Recipient",
    "ZoneKind",
    "account_of",
    "check_installed",
    "hiding_secrets",
    "how_to_install",
    "is_installed",
    "load_config",
    "starter_config",
    "with_other_paths",
    "with_secrets",
    "without_secrets",
]
