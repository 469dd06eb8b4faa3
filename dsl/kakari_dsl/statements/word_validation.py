"""The faults of the statements about words: `word`, `split`, `ending` and `counter`."""

import re
from collections.abc import Iterator

from kakari_dsl import statements as st
from kakari_dsl.attributes import parts_of_speech as speech
from kakari_dsl.spelling import fold
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss

# The names of school grammar and of other dictionaries, which no near miss would lead from.
_OTHER_NAMES = {
    "一般名詞": "普通名詞",
    "代名詞": "普通名詞",
    "サ変接続": "サ変名詞",
    "形状詞": "ナ形容詞",
    "接頭詞": "接頭辞",
    "助数詞": "名詞性名詞助数辞",
    "noun": "名詞",
    "verb": "動詞",
    "adjective": "形容詞",
    "adverb": "副詞",
}


def word_problems(declaration: st.WordDeclaration) -> Iterator[Problem]:
    if not declaration.pos and not declaration.conjugation:
        return
    if problem := _names(declaration) or _shape(declaration):
        yield problem


def _names(declaration: st.WordDeclaration) -> Problem | None:
    named, conjugation = declaration.pos, declaration.conjugation
    if named in speech.UNDECLARABLE:
        fix = "To say what follows a predicate, write an ending, as in: ending かもしれない: maybe"
        return Problem(Code.BAD_WORD, f"a word cannot be declared as {named}", fix, named)
    if not named:
        return Problem(Code.BAD_WORD, "a conjugation needs a part of speech", "Name 動詞 or 形容詞.")
    if named not in speech.NAMES:
        return Problem(Code.BAD_WORD, f"unknown part of speech {named}", _advice_on_pos(named), named)
    if not conjugation:
        return None
    allowed = _conjugations(named)
    if conjugation in allowed:
        return None
    if conjugation in speech.NAMES and conjugation not in speech.ENDINGS:
        fix = f"Name one part of speech: {conjugation} alone is enough."
        return Problem(Code.BAD_WORD, f"{conjugation} is not a conjugation", fix, conjugation)
    if not allowed:
        return Problem(Code.BAD_WORD, f"{named} does not inflect", "Leave the conjugation out.", conjugation)
    if conjugation in speech.ENDINGS:
        message = f"{conjugation} is not a conjugation of {named}"
    elif conjugation.startswith(("カ変", "動詞性接尾辞", "助動詞")):
        message = f"a word cannot be declared with the conjugation {conjugation}"
    else:
        message = f"unknown conjugation {conjugation}"
    return Problem(Code.BAD_WORD, message, _advice_on_conjugation(declaration), conjugation)


def _conjugations(named: str) -> tuple[str, ...]:
    return speech.ADJECTIVE_KINDS.get(named) or tuple(speech.CONJUGATIONS.get(named, ()))


def _advice_on_pos(named: str) -> str:
    for pos, conjugations in speech.CONJUGATIONS.items():
        if named in conjugations:
            return f"That is a conjugation. Write: {pos} {named}"
    if named in _OTHER_NAMES:
        return f"Did you mean {_OTHER_NAMES[named]}?"
    return near_miss(named, speech.NAMES) or f"Use one of: {', '.join(speech.PARTS_OF_SPEECH)}."


def _advice_on_conjugation(declaration: st.WordDeclaration) -> str:
    """The nearest of the conjugations that fit the word's ending."""
    text = fold(declaration.word.text)
    fitting = [
        name
        for name in _conjugations(declaration.pos)
        if text.endswith(speech.ENDINGS[name]) or not name.startswith("イ") and declaration.pos != "動詞"  # noqa: RUF021
    ]
    return near_miss(declaration.conjugation, fitting) or "Write the word in its dictionary form."


def _shape(declaration: st.WordDeclaration) -> Problem | None:
    """Whether the word and its reading end as their conjugation demands."""
    written, reading = declaration.word
    pos, _, conjugation, lemma, stem = speech.resolve(declaration)
    if not written.strip():
        return Problem(Code.BAD_WORD, "the word is empty")
    if pos not in speech.CONJUGATIONS:
        return None
    if not conjugation:
        fix = "Write its dictionary form, such as バズる. A noun that takes する is a サ変名詞."
        return Problem(Code.BAD_WORD, f"{written} does not end as a verb does", fix, written)
    ending = speech.ENDINGS[conjugation]
    if not lemma.endswith(ending):
        named = declaration.conjugation or declaration.pos
        message = f"{written} does not end in {ending}, as every {named} does"
        return Problem(Code.BAD_WORD, message, _advice_on_conjugation(declaration), written)
    if not stem:
        fix = f"Write the whole word, with what comes before {ending}."
        return Problem(Code.BAD_WORD, f"{written} has no stem", fix, written)
    if not declaration.conjugation and (problem := _misleading_end(declaration, conjugation)):
        return problem
    if reading and lemma == fold(written):
        kana = speech.to_hiragana(reading)
        if kana == ending or not kana.endswith(ending):
            fix = f"Give the reading of the whole of {written}."
            return Problem(Code.BAD_WORD, f"the reading {reading} is not a stem and {ending}", fix, reading)
    return None


def _misleading_end(declaration: st.WordDeclaration, inferred: str) -> Problem | None:
    """Endings from which a conjugation can be inferred, but would be wrong."""
    written, reading = declaration.word
    if inferred == "子音動詞ラ行" and written.endswith("来る") and reading[-2:] in ("", "くる", "クル"):
        fix = "The dictionary has 来る. Declare only what comes before it."
        return Problem(Code.BAD_WORD, "a word cannot be declared with the conjugation カ変動詞", fix, written)
    if speech.ENDINGS[inferred] == "だ" and re.search("[^ぁ-ん]な$", written):
        fix = f"Write {written[:-1]} or {written[:-1]}だ."
        return Problem(Code.BAD_WORD, f"{written} is not a dictionary form", fix, written)
    return None


def split_problems(split: st.Split) -> Iterator[Problem]:
    if len(split.pieces) < 2:
        fix = "Put | at each cut, as in: split 外国 | 人. To keep a word whole, use `word`."
        yield Problem(Code.BAD_STATEMENT, "a split needs two or more pieces", fix)
    elif not all(piece.strip() for piece in split.pieces):
        yield Problem(Code.BAD_STATEMENT, "a piece of a split is empty")


def ending_problems(ending: st.Ending) -> Iterator[Problem]:
    if not all(part.choices and all(map(str.strip, part.choices)) for part in ending.parts):
        yield Problem(Code.BAD_ENDING, "a part of an ending is empty", "Put ? after a part that is optional.")
    elif all(part.optional for part in ending.parts):
        yield Problem(Code.BAD_ENDING, "an ending needs a part that is not optional", culprit="?")
    spellings = 1
    for part in ending.parts:
        spellings *= len(part.choices) + part.optional
        if spellings > st.MOST_SPELLINGS:
            message = f"an ending may have {st.MOST_SPELLINGS:,} spellings at most"
            yield Problem(Code.OVER_LIMIT, message, "Make it several shorter endings.")
            break
    for index, meaning in enumerate(ending.meanings):
        if not st.MEANING.fullmatch(meaning):
            fix = "Write lower-case ASCII with hyphens, such as possible or causative-passive."
            yield Problem(Code.BAD_ENDING, f"{meaning} cannot name a meaning", fix, meaning)
        elif meaning in ending.meanings[:index]:
            yield Problem(Code.BAD_ENDING, f"the meaning {meaning} is listed twice", "Keep one.", meaning)


def counter_problems(counter: st.Counter) -> Iterator[Problem]:
    if not counter.word.text.strip():
        yield Problem(Code.BAD_STATEMENT, "the counter is empty")
    seen = set()
    for each in counter.exceptions:
        written = f"{'*' * each.at_end}{each.number}"
        if not 0 <= each.number < 10**18:
            yield Problem(Code.BAD_NUMBER, f"{written} is out of range", "Write at most 18 digits.", written)
        elif written in seen:
            yield Problem(Code.BAD_STATEMENT, f"the number {written} has two readings", "Keep one.", written)
        seen.add(written)
