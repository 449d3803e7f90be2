"""The master's loading page."""
