"""The validated, immutable description of a vessel, in her own units."""
