"""The stability booklet, generated whole from one description of the vessel."""
