"""Learners: each reads a corpus and writes ordinary statements."""
