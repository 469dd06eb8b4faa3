"""A knowledge base in memory: its layers, its thesaurus, and the statements in force."""
