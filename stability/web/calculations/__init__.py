"""Jobs that run the criteria and make booklets."""
