"""Finding the links, cases and words of a corpus that meet conditions, or that a statement applies to."""
