"""Pure calculation, in meters and tonnes: no Django, no files, no printing."""
