"""Reading and writing the formats of analysed text, a module for each."""
