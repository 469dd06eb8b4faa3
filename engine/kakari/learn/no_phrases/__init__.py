"""Learning to decide AのBのC: rules, and three-word relations."""
