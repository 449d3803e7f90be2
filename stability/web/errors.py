from stability.naval.errors import StabilityError


class Refused(StabilityError):
    """A service will not do this as things stand. The message tells the user why."""


class Unavailable(Refused):
    """Something that it needs has failed. It may work if it is tried again."""
