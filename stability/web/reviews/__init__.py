"""Submitting a procedure, test results or a booklet, and the answer to it."""
