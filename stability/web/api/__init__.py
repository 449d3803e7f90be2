"""The JSON API. It goes through the same lookups and services as the pages."""
