"""A line of text to sentences."""
