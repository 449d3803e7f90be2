"""Bringing a file or a pasted table into a vessel: previewed first, and all or nothing."""
