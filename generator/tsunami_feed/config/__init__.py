"""config.yaml: what it may say, and how it is read."""

from tsunami_feed.config.accounts import account_of
from tsunami_feed.config.extras import check_installed
from tsunami_feed.config.keys import Config, Recipient
from tsunami_feed.config.loading import load_config, starter_config
from tsunami_feed.config.own_coast import OwnCoast
from tsunami_feed.config.secrets import SECRETS_FILE, STARTER_SECRETS, hiding_secrets, with_secrets, without_secrets

__all__ = [
    "SECRETS_FILE",
    "STARTER_SECRETS",
    "Config",
    "OwnCoast",
    "Recipient",
    "account_of",
    "check_installed",
    "hiding_secrets",
    "load_config",
    "starter_config",
    "with_secrets",
    "without_secrets",
]
