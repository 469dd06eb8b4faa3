"""Hand-written words, lemmas, readings and predicates' names that no analysis produces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import chain

from kakari.analyzer import Analyzer
from kakari.authoring.own_words import OwnWords
from kakari.core.dictionary.declared import standard_entries
from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import Lexeme
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import fold
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_dsl.syntax.tokens import write_word
from kakari_kb import KnowledgeBase
from kakari_kb.checks import Finding
from kakari_kb.checks.amendments import frame_names

# These attributes may have several names, as a word has, but the names are those of endings and marks.
_NOT_MORPHEMES = ("ending", "meaning", "earlier", "mark", "modality")
# The `word` of a bunsetsu also has its predicate's name, whereas these decisions look at single words.
_ON_SINGLE_WORDS = ("boundary", "phrase_boundary", "bracket", "ending", "sentence_end")
# The dictionary cuts a word differently by what stands around it.
_CONTEXTS = ("{}", "その{}が", "それを{}。", "{}こと", "本{}、")
_GRAMMATICAL = ("助詞", "助動詞", "判定詞", "句点", "読点", "動詞性接尾辞", "形容詞性述語接尾辞")
# These make a predicate's name of any noun.
_DERIVATIONS = ("する", "だ")


def unknown_words(kb: KnowledgeBase, layer: int) -> Iterator[Finding]:
    judge = _Judge(kb, layer)
    for entry in kb.written(layer):
        if not kb.is_rejected(entry):
            yield from (
                Finding(entry, each) for each in dict.fromkeys(judge.problems(entry.statement)) if each
            )


class _Judge:
    """Judges each word once, by analysing it in a few contexts."""

    def __init__(self, kb: KnowledgeBase, layer: int) -> None:
        self._kb, self._layer = kb, layer
        self._own = OwnWords(kb)
        self._cut = cache(self._own.lexemes)
        self._word_problem = cache(self._judge_word)
        self._predicate_problem = cache(self._judge_predicate)

    @cached_property
    def _analyzer(self) -> Analyzer:
        return Analyzer(self._kb)

    @cached_property
    def _declared(self) -> list[st.Word]:
        """The words of the hand-written `word` statements, of which a `forbid` may hide any from a trial."""
        kb = self._kb
        layers = (rank for rank, layer in enumerate(kb.layers) if not layer.learned)
        entries = (entry for rank in layers for entry in kb.written(rank, st.WordDeclaration))
        return [entry.statement.word for entry in entries if not kb.is_rejected(entry)]

    def problems(self, statement: st.Statement) -> Iterator[Problem | None]:
        """`word`, `split`, `ending` and `counter` have none: they say how text is cut, or span any cut."""
        terms: list[object] = list(st.terms_of(statement))
        match statement:
            case st.Preference(decision="word"):
                yield from self._rival_problems(statement)
                return
            case st.Preference():
                yield from self._condition_problems(statement)
                return
            case st.ClassDeclaration(members=members):
                terms = list(members)
            case st.Frame(predicate):
                yield self._predicate_problem(predicate) or self._other_spelling(predicate)
                terms = [each for each in terms[1:] if not self._is_outer_phrase(statement, each)]
            case st.WordDeclaration(standard=standard) if standard:
                yield _variant_problem(statement)
            case st.Amendment(action):
                terms = terms[1:] if action == "add" else []
        yield from (self._word_problem(term) for term in terms if isinstance(term, st.Word))

    def _is_outer_phrase(self, frame: st.Frame, term: object) -> bool:
        """A general frame's slot of 外の関係 may list a noun with its particles or copula: ために."""
        if frame.predicate.text != "*" or not isinstance(term, st.Word):
            return False
        outer = (
            example.term for slot in frame.slots if "外の関係" in slot.cases for example in slot.examples
        )
        return term in outer and any(
            each.pos in ("助詞", "判定詞", "助動詞") for each in self._cut(term.text)
        )

    def _condition_problems(self, preference: st.Preference) -> Iterator[Problem | None]:
        for condition in preference.conditions:
            attribute, name = ATTRIBUTES[preference.decision][condition.attribute], condition.attribute
            last = name.rpartition(".")[2]
            for word in (value for value in condition.values if isinstance(value, st.Word)):
                if name == "verb.name":
                    yield self._predicate_problem(word)
                elif last in ("lemma", "core", "first", "auxiliary"):
                    yield self._judge_lemma(name, word, condition.values)
                elif attribute.kind == "word" and last not in _NOT_MORPHEMES:
                    single = preference.decision in _ON_SINGLE_WORDS
                    yield self._word_problem(word) or (self._with_derivation(name, word) if single else None)

    def _rival_problems(self, preference: st.Preference) -> Iterator[Problem | None]:
        """A choice of words names rivals, of which the loser is seen in no analysis."""
        asked = {
            each.attribute: [value for value in each.values if isinstance(value, st.Word)]
            for each in preference.conditions
            if not each.negated
        }
        lemmas = asked.get("lemma", [])
        for lemma in lemmas:
            # The dictionary has some lemmas, such as 接す, only in their other forms. None is a タ form.
            rivals = self._own.rivals(fold(lemma.text))
            if rivals and all(each.form.startswith("タ") for each in rivals):
                yield self._judge_lemma("lemma", lemma, lemmas)
        if surfaces := [each.text for each in asked.get("surface", ())]:
            for reading in asked.get("reading", ()):
                if not any(fold(reading.text) in self._readings(each) for each in surfaces):
                    yield self._absent_reading(surfaces[0], reading.text)

    def _spelled(self, surface: str) -> list[Lexeme]:
        text = fold(surface)
        return [
            each for each in chain(self._own.rivals(text), self._candidates(text)) if each.surface == text
        ]

    def _readings(self, surface: str) -> list[str]:
        text, readings = fold(surface), [each.reading for each in self._spelled(surface)]
        for word in self._declared:
            spelling, reading = fold(word.text), to_hiragana(word.reading or word.text)
            if spelling == text and not word.reading:
                readings.append("".join(each.reading for each in self._cut(text)) or reading)
            elif spelling == text:
                readings.append(reading)
            elif spelling[-1:] == reading[-1:] and spelling[:-1] and text.startswith(spelling[:-1]):
                # It may be an inflected form, in which other kana replace the last one.
                readings.append(reading[:-1] + text[len(spelling) - 1 :])
        return [fold(each) for each in dict.fromkeys(readings) if each]

    def _absent_reading(self, surface: str, reading: str) -> Problem:
        known, kana = self._readings(surface), to_hiragana(reading)
        declaration = f"word {_declaring(surface, kana, self._spelled(surface))}"
        if kana in known:
            fix = f"Did you mean {kana}?"
        elif known:
            fix = f"It is read {', '.join(known)}. To add this reading, declare it: {declaration}"
        else:
            fix = f"To add this reading, declare it: {declaration}"
        message = f"no entry or `word` statement reads {surface} as {reading}"
        return Problem(Code.UNPRODUCIBLE_WORD, message, fix, reading)

    def _in_contexts(self, text: str) -> Iterator[Lexeme]:
        return (lexeme for context in _CONTEXTS for lexeme in self._cut(context.format(text)))

    def _candidates(self, text: str) -> Iterator[Lexeme]:
        """With the dictionary's entries that lose in those contexts, but may win in another."""
        return chain(dictionary().lexemes(text), self._in_contexts(text))

    def _predicates(self, text: str) -> list[str]:
        return [fold(each.lemma) for each in self._analyzer.parse(text[:MAX_SENTENCE_LENGTH]).predicates]

    def _judge_word(self, word: st.Word) -> Problem | None:
        written, pieces = write_word(word), self._cut(word.text)
        names = {name for piece in pieces for name in piece.names}
        if any("ァ" <= character <= "ヶ" for character in word.reading) and word.key not in names:
            message, fix = f"no word is read {word.reading}", "The dictionary gives readings in hiragana."
            return Problem(Code.UNPRODUCIBLE_WORD, message, fix, written)
        text = fold(word.text)
        if _is_word_or_compound(text, pieces) or any(text in each.names for each in self._in_contexts(text)):
            return None
        if text in self._predicates(word.text):
            return None
        message = (
            f"{written} never matches: it is read as {' + '.join(p.surface for p in pieces) or 'no word'}"
        )
        fix = f"Name one dictionary word, or declare the term: word {write_word(st.Word(word.text))}"
        if len(pieces) > 1 and pieces[-1].pos == "助詞":
            bare = text.removesuffix(pieces[-1].surface)
            if pieces[-2].nominal and _is_word_or_compound(bare, pieces[:-1]):
                fix = f"Did you mean {bare}?"
        return Problem(Code.UNPRODUCIBLE_WORD, message, fix, word.text)

    def _with_derivation(self, attribute: str, word: st.Word) -> Problem | None:
        """委託する is a predicate's name, but two words."""
        text, pieces = fold(word.text), self._cut(word.text)
        if len(pieces) < 2 or pieces[-1].surface not in _DERIVATIONS:
            return None
        if any(text in each.names for each in self._candidates(text)):
            return None
        message = f"{attribute} is never {word.text}, since {pieces[-1].surface} is a word of its own"
        return Problem(Code.IMPOSSIBLE_VALUE, message, f"Did you mean {pieces[-2].lemma}?", word.text)

    def _judge_lemma(self, attribute: str, word: st.Word, beside: Sequence[st.Term]) -> Problem | None:
        """A verb's stem passes, since it is the lemma of the noun that is made from it.

        So does a form `beside` its own lemma, as in だ|です, since the condition does what was meant.
        """
        text, pieces = fold(word.text), self._cut(word.text)
        for each in self._candidates(text):
            if each.lemma == text or (each.surface == text and each.form == "基本連用形"):
                return None
        if (
            len(pieces) == 1
            and pieces[0].form not in ("", "基本形")
            and st.Word(pieces[0].lemma) not in beside
        ):
            message = f"{attribute} is never {word.text}, which is no dictionary form"
            return Problem(Code.IMPOSSIBLE_VALUE, message, f"Did you mean {pieces[0].lemma}?", word.text)
        return self._with_derivation(attribute, word)

    def _judge_predicate(self, word: st.Word) -> Problem | None:
        # The general frames stand under this name.
        if fold(word.text) == fold("*"):
            return None
        text, pieces = fold(word.text), self._cut(word.text)
        if any(each.conjugation and text in _dictionary_forms(each) for each in self._candidates(text)):
            return self._word_problem(word) if word.reading else None
        is_inflected = len(pieces) == 1 and pieces[0].form not in ("", "基本形")
        stem = next((text.removesuffix(each) for each in _DERIVATIONS if text.endswith(each)), "")
        if stem and not is_inflected and not self._word_problem(st.Word(stem)):
            return None
        found = [
            name for context in ("{}。", "それを{}。") for name in self._predicates(context.format(text))
        ]
        if text in found:
            return None
        if pieces and pieces[-1].subpos == "サ変名詞":
            fix = f"Did you mean {word.text}する?"
        elif pieces and pieces[-1].nominal:
            fix = f"Did you mean {word.text}だ or {word.text}する?"
        else:
            fix = f"Did you mean {found[0]}?" if found else "Write its dictionary form."
        if not found and text.endswith(tuple("うくぐすつぬぶむる")):
            fix = f"If it is a new verb, declare it: word {write_word(word)}: 動詞"
        return Problem(Code.IMPOSSIBLE_PREDICATE, f"no predicate is named {word.text}", fix, word.text)

    def _other_spelling(self, predicate: st.Word) -> Problem | None:
        """A frame for いう hides those that a lower layer has for 言う, even if `add` precedes it."""
        pieces, kb = self._cut(predicate.text), self._kb
        if len(pieces) != 1 or any(each.layer > self._layer for each in kb.written_frames(predicate.key)):
            return None
        for key in pieces[0].names:
            if (frames := kb.frames(key)) and frames[-1].layer > self._layer:
                message = f"in this spelling, this frame hides {frame_names(frames)}"
                fix = f"Name the predicate as they do: {write_word(frames[-1].statement.predicate)}"
                return Problem(Code.HIDDEN_FRAMES, message, fix, predicate.text)
        return None


def _declaring(surface: str, reading: str, entries: Sequence[Lexeme]) -> str:
    """What follows `word` to give a spelling this reading. An inflected form needs its dictionary form."""
    if entries and all(each.pos in ("動詞", "形容詞") for each in entries):
        like = entries[0]
        stem = like.lemma
        while not like.surface.startswith(stem):
            stem = stem[:-1]
        ending = like.surface.removeprefix(stem)
        if reading.endswith(ending):
            whole = reading.removesuffix(ending) + like.lemma.removeprefix(stem)
            return f"{write_word(st.Word(like.lemma, whole))}: {like.pos}"
    return write_word(st.Word(surface, reading))


def _variant_problem(variant: st.WordDeclaration) -> Problem | None:
    """The fault of `word なん = なら: 動詞` if the dictionary has no such form."""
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


def _dictionary_forms(lexeme: Lexeme) -> set[str]:
    return {lexeme.lemma, *(name for name in lexeme.names if name != lexeme.surface)}


def _is_word_or_compound(text: str, pieces: list[Lexeme]) -> bool:
    """A statement may name a whole compound (野球部), and a predicate with its する or だ."""
    if len(pieces) == 1:
        return pieces[0].surface == text
    content = pieces[:-1] if pieces and pieces[-1].surface in _DERIVATIONS else pieces
    whole = bool(pieces) and "".join(piece.surface for piece in pieces) == text
    return whole and not any(piece.pos in _GRAMMATICAL or piece.subpos in _GRAMMATICAL for piece in content)
