"""Vessels, their revisions and their files."""
