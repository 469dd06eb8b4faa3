"""Reading the files that people have: a module for each kind of document, and `treebanks/`."""
