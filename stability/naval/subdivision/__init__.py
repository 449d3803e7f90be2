"""Her bulkheads, spaces and margin line, and how she floats with some of them flooded."""
