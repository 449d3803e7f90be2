"""Telling people that something waits for them, in the app and by email."""
