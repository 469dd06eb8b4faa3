"""Case frames from raw text: collecting the uses of predicates, and sorting them into senses."""
