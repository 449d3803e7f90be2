"""Forms and grids that edit parts of a description."""
