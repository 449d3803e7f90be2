"""Hull and tank geometry, from files to closed solids."""
