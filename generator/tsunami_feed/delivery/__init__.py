"""What goes out: uploads to targets, and word to the WebSub hub."""

from tsunami_feed.delivery.dispatch import Deployer, hub_errands

__all__ = ["Deployer", "hub_errands"]
