"""The publisher's side of sharing a target: its name, and taking in what another has made public."""
