"""A lexicon of the words that JumanDic lacks, from JMdict and labelled corpora."""
