"""What she may do: proposed, proved by calculation, and read as her master reads it."""
