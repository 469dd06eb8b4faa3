"""Writing analysed text, a module for each format."""
