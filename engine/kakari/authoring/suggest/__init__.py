"""`kakari suggest`: proposing statements that mend a failing test, and trying them."""
