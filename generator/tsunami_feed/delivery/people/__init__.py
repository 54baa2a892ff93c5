"""Messages to people: one for each change on their coast, and one when something needs attention."""
