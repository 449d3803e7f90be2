"""The GHS geometry file: feet, with L growing aft, T to starboard and V up."""
