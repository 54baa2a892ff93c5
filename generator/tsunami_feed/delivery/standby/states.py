"""Why an upload waits for another publisher. The ledger has these in the place of a target's error."""

# Earlier releases stored this too, so its words must stay.
STANDING_BY = "another publisher's heartbeat is fresh there. This one takes over if that is late"
CATCHING_UP = "this publisher first takes in what has been published there without it"
