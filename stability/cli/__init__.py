"""The `stability` command."""
