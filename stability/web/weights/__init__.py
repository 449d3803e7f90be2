"""The log of weights added, removed and moved since her lightweight was measured."""

HOLDING = "approved-limits"  # the kind of job that judges them again
