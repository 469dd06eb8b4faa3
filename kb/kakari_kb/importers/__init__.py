"""Other people's resources as statements."""
