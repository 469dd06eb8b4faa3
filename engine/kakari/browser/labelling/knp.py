"""Labels in KNP format, as the treebank readers take it, and back."""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate

from kakari.browser.labelling.labels import LabelledLink, LabelledWord, Labels
from kakari.formats.knp_fields import as_target, grammar_fields, spaced_word_lines
from kakari.readers.treebanks.knp import UNIT, parse_knp, read_word
from kakari.readers.treebanks.labelled import CorpusError, Unit
from kakari_dsl.attributes import CASES


def _word_lines(word: LabelledWord) -> str:
    grammar = grammar_fields(word.pos, word.subpos, word.conjugation, word.form)
    if any(each.isspace() for each in word.text):
        return spaced_word_lines(word.text, grammar, "")
    reading, lemma = ("".join(each.split()) or word.text for each in (word.reading, word.lemma))
    return f"{word.text} {reading} {lemma} {grammar} NIL\n"


def write_knp(labels: Labels, sentence_id: str) -> str:
    """A bunsetsu's last basic phrase stands for it, as a head, a predicate and an argument."""
    ends, phrases = labels.ends, sorted({*labels.links, *labels.inner})
    lines, start = [f"# S-ID:{sentence_id}\n"], 0
    first_words = dict(zip([0, *labels.word_ends], labels.words, strict=False))
    for word in labels.words:
        if start == 0 or start in labels.links:
            head, link = labels.links[labels.end_after(start)]
            lines.append(f"* {ends.index(head) if head else -1}{link}\n")
        if start == 0 or start in phrases:
            end = phrases[bisect_left(phrases, start + 1)]
            head, link = labels.links.get(end) or labels.inner[end]
            if end in labels.inner:
                head = min(head, labels.end_after(end))
            lines.append(f"+ {bisect_left(phrases, head) if head else -1}{link}")
            for number, (argument, case) in enumerate(_arguments(labels, end)):
                target = phrases.index(argument)
                name = as_target(first_words[[0, *phrases][target]].text)
                lines.append(
                    " " * (not number)
                    + f'<rel type="{case}" target="{name}" sid="{sentence_id}" id="{target}"/>'
                )
            lines.append("\n")
        lines.append(_word_lines(word))
        start += len(word.text)
    return "".join([*lines, "EOS\n"])


def _arguments(labels: Labels, end: int) -> list[tuple[int, str]]:
    return sorted(
        (argument, case) for (predicate, argument), case in labels.cases.items() if predicate == end
    )


def read_knp(text: str, name: str) -> Labels:
    lines = text.split("\n")
    sentences = list(parse_knp(enumerate(lines, 1), name))
    words = [_word(line) for line in lines if not UNIT.match(line) and read_word(line)]
    if (
        len(sentences) != 1
        or not words
        or sum(len(each.words) for each in sentences[0].phrases) != len(words)
    ):
        raise CorpusError(f"{name}: it must hold one sentence, with its basic phrases")
    bunsetsu, phrases = sentences[0].bunsetsu, sentences[0].phrases
    if not all(each.words for each in (*bunsetsu, *phrases)) or any(
        not place < each.head < len(bunsetsu) for place, each in enumerate(bunsetsu[:-1])
    ):
        raise CorpusError(f"{name}: a bunsetsu has no words, or no head to its right")
    offsets = list(accumulate((len(word.text) for word in words), initial=0))

    def links_of(units: list[Unit]) -> dict[int, LabelledLink]:
        ends = [offsets[count] for count in accumulate(len(each.words) for each in units)]
        heads = (ends[min(max(each.head, place + 1), len(ends) - 1)] for place, each in enumerate(units[:-1]))
        return {
            end: LabelledLink(head, "P" if each.link == "P" else "D")
            for end, head, each in zip(ends, [*heads, 0], units, strict=True)
        }

    labels, by_phrase = Labels(words, links_of(bunsetsu), {}, {}), links_of(phrases)
    labels.inner = {end: own for end, own in by_phrase.items() if end not in labels.links}
    owners = [labels.end_after(end - 1) for end in by_phrase]
    for owner, phrase in zip(owners, phrases, strict=True):
        for case, target in phrase.relations:
            if case in CASES and target < len(owners) and owners[target] != owner:
                labels.cases[owner, owners[target]] = case
    return labels


def _word(line: str) -> LabelledWord:
    found = read_word(line)
    assert found
    text, each, _ = found
    lemma = text if each.lemma == each.surface else each.lemma
    return LabelledWord(text, lemma, each.reading, each.pos, each.subpos, each.conjugation, each.form)
