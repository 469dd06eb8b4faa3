"""The content word of each bunsetsu, its endings, and the name of its predicate."""
