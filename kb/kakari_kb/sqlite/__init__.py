"""Statements in SQLite: the cache of compiled layers, and built databases."""
