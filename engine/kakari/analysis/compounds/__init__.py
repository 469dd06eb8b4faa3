"""Compound nouns: their words, their basic phrases, and how those are grouped."""
