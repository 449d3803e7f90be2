"""Which rules apply to her, and the paragraph that says so."""
