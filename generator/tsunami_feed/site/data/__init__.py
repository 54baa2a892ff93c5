"""The files for programs that are not Atom: messages, JSON, and what the pages' scripts read."""
