"""What the stages need of a string: folding and brackets; and batches."""
