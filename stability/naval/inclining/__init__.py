"""From the readings of an inclining test to the lightweight."""
