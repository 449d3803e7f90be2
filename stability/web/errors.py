from stability.naval.errors import StabilityError


class Refused(StabilityError):
    """A service will not do this as things stand. The message tells the user why."""
