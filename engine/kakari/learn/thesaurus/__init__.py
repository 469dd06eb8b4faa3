"""Induces a tree of semantic classes from raw text, under the dictionary's categories."""
