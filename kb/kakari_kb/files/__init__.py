"""A knowledge base as a folder of files: creating, opening, formatting and converting it."""
