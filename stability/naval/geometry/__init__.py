"""Solids, their cuts by a plane, and the views drawn from them."""
