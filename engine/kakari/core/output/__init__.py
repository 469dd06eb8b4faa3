"""From a finished analysis to the results that callers see, or straight to text."""
