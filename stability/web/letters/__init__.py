"""Issuing stability letters."""
