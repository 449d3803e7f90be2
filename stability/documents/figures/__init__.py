"""Figures as SVG, the same on a page and in a PDF. They read in black and white."""
