"""The log of weights added, removed and moved since her lightweight was measured."""
