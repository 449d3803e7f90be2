"""The criteria, one module a section of the regulation."""
