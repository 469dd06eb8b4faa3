"""Raw text to sentences and morphemes."""
