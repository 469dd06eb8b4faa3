"""What is known of a word apart from any sentence: JumanDic's entries, declared words, and guesses."""
