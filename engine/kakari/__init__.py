"""Japanese analysis from a readable knowledge base."""
