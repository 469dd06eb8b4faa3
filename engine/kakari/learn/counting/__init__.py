"""Counting over raw text, in shards that are cached and shared among workers."""
