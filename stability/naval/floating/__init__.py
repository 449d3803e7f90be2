"""Hydrostatics, equilibrium, righting arms and loading."""
