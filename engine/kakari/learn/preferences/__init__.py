"""Learning the weights of every decision from labelled corpora."""
