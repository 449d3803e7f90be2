"""The stability letter."""
