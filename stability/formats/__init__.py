"""What users bring and take away: the vessel file, meshes, tables and typed quantities."""
