"""Morphemes to structure, by what a knowledge base says."""
