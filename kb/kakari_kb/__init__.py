"""A knowledge base: layers, thesaurus, checks, YAML and SQLite."""
