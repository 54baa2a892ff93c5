"""config.yaml: what it may say, and how it is read."""

from tsunami_feed.config.keys import SECRET, Config
from tsunami_feed.config.loading import load_config, starter_config

__all__ = ["SECRET", "Config", "load_config", "starter_config"]
