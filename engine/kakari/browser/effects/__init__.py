"""What each statement does in the user's corpus and tests, and what rejecting it would do."""
