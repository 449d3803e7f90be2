"""Keeping an installation running: upgrades, the scheduler, health, and backups."""
