"""Uploads the site, and tells the WebSub hub."""

from tsunami_feed.deploy.deployer import Deployer, hub_errands

__all__ = ["Deployer", "hub_errands"]
