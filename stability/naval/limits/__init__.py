"""How high and how heavily she may be loaded."""
