"""How two publishers share one target: who uploads, and what the other learns from the site there."""
