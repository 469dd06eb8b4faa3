"""Case frames, and the case of each argument."""
