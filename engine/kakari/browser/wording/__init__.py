"""The pages in English or Japanese."""
