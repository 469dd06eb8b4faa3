"""What the kinds of statement share: their base class, and helpers for each of its jobs."""
