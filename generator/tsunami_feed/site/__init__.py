"""Renders the ledger as static files. The same ledger, configuration and time always give the same bytes."""
