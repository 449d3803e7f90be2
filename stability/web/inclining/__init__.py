"""Inclining tests, as append-only lists of entries."""
