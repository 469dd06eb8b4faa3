"""The words of a sentence, by the dictionary and the knowledge base."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import cython

from kakari.core.dictionary.declared import DeclaredWords
from kakari.core.dictionary.kana_spellings import KanaSpellings
from kakari.core.dictionary.lexemes import Lexeme, folds_by_widening, is_folded, made_up
from kakari.core.dictionary.records import Token, WordRecord, WordRecords
from kakari.core.scoring.decisions import Decisions
from kakari.core.words.asides import aside_spans, blank_out
from kakari.core.words.authored import AuthoredWords
from kakari.core.words.choosing import WordChoice, WordChooser
from kakari.core.words.lattice import Lattice
from kakari.core.words.numbers import NumberReader, SpokenNumber
from kakari.core.words.tokens import TokenizedText, with_blanks
from kakari.text.folding import check_length, fold_with_offsets
from kakari_dsl.spelling import widen
from kakari_kb import KnowledgeBase


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False)
class WordTrace:
    """The choice behind each token, and the numbers among them."""

    choices: list[WordChoice]
    numbers: list[SpokenNumber]


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class WordFinder:
    """Builds a sentence's lattice, chooses its words, puts an author's in, and reads its numbers."""

    records: WordRecords
    chooser: WordChooser
    lattice: Lattice
    _spare_lattice: Lattice
    _authored: AuthoredWords
    _numbers: NumberReader
    _blank: WordRecord

    def __init__(self, kb: KnowledgeBase, decisions: Decisions, records: WordRecords) -> None:
        lexicon, kana = DeclaredWords(kb), KanaSpellings(kb)
        self.records, self.chooser = records, WordChooser(kb, decisions, records)
        self.lattice, self._spare_lattice = Lattice(records, lexicon, kana), Lattice(records, lexicon, kana)
        self._authored = AuthoredWords(kb, DeclaredWords(kb, self.cut_without_authored), self.chooser)
        self._numbers = NumberReader(kb, records)
        self._blank = records.of(made_up(" ", "特殊", "空白"))

    @cython.ccall
    def read(self, text: str, tracing: bool = False) -> TokenizedText:
        """The tokens of a sentence. An aside is cut by itself, and the rest as if it were not there."""
        spans = aside_spans(text)
        trace = WordTrace([], []) if tracing else None
        tokens = self.tokenize(blank_out(text, spans) if spans else text, trace)
        inside: list[Token] = []
        for start, end in spans:
            inside += [
                Token(each.word, start + each.start, start + each.end, True)
                for each in self.tokenize(text[start:end])
            ]
        tokenized = with_blanks(text, tokens, inside, self._blank)
        tokenized.trace = trace
        return tokenized

    def given(self, text: str, words: Iterable[tuple[Lexeme, int, int]]) -> TokenizedText:
        """A sentence that another program has cut. Each word comes with its start and its end."""
        check_length(text)
        masked = blank_out(text, aside_spans(text))
        visible = [
            Token(self.records.of(lexeme), start, end, masked[start] == " ")
            for lexeme, start, end in words
            if text[start:end].strip()
        ]
        inside = [token for token in visible if token.aside]
        return with_blanks(text, [token for token in visible if not token.aside], inside, self._blank)

    @cython.ccall
    def tokenize(self, text: str, trace: WordTrace | None = None) -> list[Token]:
        """The words of a text of at most `MAX_SENTENCE_LENGTH` characters, leaving out white space."""
        check_length(text)
        folded, offsets = text, None
        if not is_folded(text):
            folded, offsets = (widen(text), None) if folds_by_widening(text) else fold_with_offsets(text)
        self.lattice.build(folded)
        tracing = trace is not None
        choices = self._authored.apply(self.lattice, self.chooser.walk(self.lattice, tracing), tracing)
        tokens = _tokens_of(choices)
        if offsets is not None:
            for token in tokens:
                token.start, token.end = offsets[token.start], offsets[token.end]
        numbers = self._numbers.read(tokens)
        if trace is not None:
            trace.choices, trace.numbers = choices, numbers
        return tokens

    def cut_without_authored(self, folded: str) -> list[Lexeme]:
        """This is asked for in the middle of a sentence, when an author's word is first met."""
        self._spare_lattice.build(folded)
        tokens = _tokens_of(self.chooser.walk(self._spare_lattice, False))
        self._numbers.read(tokens)
        return [token.word.lexeme for token in tokens]


@cython.cfunc
def _tokens_of(choices: list[WordChoice]) -> list[Token]:
    return [Token(choice.step.word, choice.step.start, choice.step.end) for choice in choices]
