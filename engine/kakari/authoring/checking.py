"""`kakari check`: every fault of a knowledge base's own files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache

from kakari.analyzer import Analyzer
from kakari.authoring.own_words import OwnWords
from kakari.core.dictionary.declared import standard_entries
from kakari.core.dictionary.lexemes import Lexeme
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.spelling import fold
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError, Problem
from kakari_dsl.syntax.tokens import write_word
from kakari_kb import KnowledgeBase
from kakari_kb.checks import Finding, findings
from kakari_kb.files.compiling import Notify
from kakari_kb.files.folders import Source, file_order
from kakari_kb.files.opening import Loaded, open_leniently

# The dictionary cuts a word differently by what stands around it.
# These attributes may have several names, as a word has, but the names are those of endings and marks.
_NOT_MORPHEMES = ("ending", "meaning", "earlier", "mark")
_CONTEXTS = ("{}", "その{}が", "それを{}。", "{}こと", "本{}、")
_GRAMMATICAL = ("助詞", "助動詞", "判定詞", "句点", "読点", "動詞性接尾辞", "形容詞性述語接尾辞")


def check(
    source: Source,
    *,
    notify: Notify | None = None,
    encoding: str | None = None,
    unsaved: Mapping[str, str] | None = None,
) -> list[Diagnostic]:
    """Errors and warnings in file order. What the KB extends is reported only if it does not load."""
    try:
        return check_loaded(open_leniently(source, notify=notify, encoding=encoding, unsaved=unsaved))
    except DiagnosticsError as error:
        return list(error.diagnostics)


def check_loaded(loaded: Loaded) -> list[Diagnostic]:
    kb, diagnostics = loaded.kb, list(loaded.faults)
    for rank, layer in enumerate(kb.layers[: loaded.own_layers]):
        # A learner saw its words in text, and an imported thesaurus is not the author's to mend.
        found = [*findings(kb, rank), *(() if layer.learned else _unproducible_words(kb, rank))]
        diagnostics += [
            loaded.sources.place(problem, layer, entry.file, entry.line) for entry, problem in found
        ]
    return sorted(
        dict.fromkeys(diagnostics), key=lambda each: (file_order(each.file), each.line, each.column)
    )


def _words(statement: st.Statement) -> Iterator[st.Word]:
    """The words of a statement that must match a morpheme, a compound or a predicate's name.

    `word`, `split`, `ending` and `counter` have none: they say how text is cut, or match it across any cut.
    """
    terms: Iterator[object] = st.terms_of(statement)
    if isinstance(statement, st.ClassDeclaration):
        terms = iter(statement.members)
    elif isinstance(statement, st.Preference) and statement.decision == "word":
        # It names the dictionary's rivals, of which the loser is seen in no analysis.
        return iter(())
    elif isinstance(statement, st.Preference):
        attributes = ATTRIBUTES[statement.decision]
        conditions = (
            each
            for each in statement.conditions
            if attributes[each.attribute].kind == "word" and each.attribute not in _NOT_MORPHEMES
        )
        terms = (value for each in conditions for value in each.values)
    return (term for term in terms if isinstance(term, st.Word))


def _unproducible_words(kb: KnowledgeBase, layer: int) -> Iterator[Finding]:
    cut, analyzer = OwnWords(kb).lexemes, cache(lambda: Analyzer(kb))

    def names_a_predicate(text: str) -> bool:
        predicates = analyzer().parse(text[:MAX_SENTENCE_LENGTH]).predicates
        return fold(text) in (fold(predicate.lemma) for predicate in predicates)

    @cache
    def problem(word: st.Word) -> Problem | None:
        written, pieces = write_word(word), cut(word.text)
        if any("ァ" <= character <= "ヶ" for character in word.reading) and word.key not in _names(pieces):
            message, fix = f"no word is read {word.reading}", "The dictionary gives readings in hiragana."
            return Problem(Code.UNPRODUCIBLE_WORD, message, fix, written)
        if _is_word_or_compound(word.text, pieces):
            return None
        if any(fold(word.text) in _names(cut(context.format(word.text))) for context in _CONTEXTS):
            return None
        if names_a_predicate(word.text):
            return None
        message = (
            f"{written} never matches: it is read as {' + '.join(p.surface for p in pieces) or 'no word'}"
        )
        fix = f"Name one dictionary word, or declare the term: word {write_word(st.Word(word.text))}"
        return Problem(Code.UNPRODUCIBLE_WORD, message, fix, word.text)

    for entry in kb.written(layer):
        if not kb.is_rejected(entry):
            problems = map(problem, dict.fromkeys(_words(entry.statement)))
            yield from (
                Finding(entry, each) for each in (*problems, _variant_problem(entry.statement)) if each
            )


def _variant_problem(variant: st.Statement) -> Problem | None:
    """The fault of `word なん = なら: 動詞` if the dictionary has no such form."""
    if not (isinstance(variant, st.WordDeclaration) and variant.standard):
        return None
    standard = variant.standard
    if standard_entries(fold(standard), variant.pos):
        return None
    others = dict.fromkeys(each.lexeme.pos for each in standard_entries(fold(standard), ""))
    lacking = f"{standard} as {variant.pos}" if others else standard
    fix = "Write one word of the dictionary, inflected as the variant is: word なん = なら"
    return Problem(
        Code.UNPRODUCIBLE_WORD,
        f"{write_word(variant.word)} never matches: the dictionary has no {lacking}",
        f"It has {standard} as {', '.join(others)}." if others else fix,
        standard,
    )


def _names(lexemes: list[Lexeme]) -> set[str]:
    return {name for lexeme in lexemes for name in lexeme.names}


def _is_word_or_compound(text: str, pieces: list[Lexeme]) -> bool:
    """A statement may name a whole compound (野球部), and a predicate with its する or だ."""
    if len(pieces) == 1:
        return pieces[0].surface == fold(text)
    content = pieces[:-1] if pieces and pieces[-1].surface in ("する", "だ") else pieces
    whole = bool(pieces) and "".join(piece.surface for piece in pieces) == fold(text)
    return whole and not any(piece.pos in _GRAMMATICAL or piece.subpos in _GRAMMATICAL for piece in content)
