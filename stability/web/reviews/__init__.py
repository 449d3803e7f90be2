"""Submitting a booklet, and the answer to it."""
