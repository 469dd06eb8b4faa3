"""The corrections that the page sends. Its address holds them all, as a list in JSON, until they are saved.

| Edit | Meaning |
|---|---|
| `["word", offset, true]` | A word ends there, or with `false`, does not |
| `["bunsetsu", offset, true]` | Likewise a bunsetsu |
| `["head", end, head]` | One bunsetsu depends on another |
| `["relation", end, "ガ"]` | The link has this case, "P" for coordination, or "" |
| `["case", predicate, argument, "ガ"]` | The case of an argument, linked or not, or "" |
| `["tags", end, lemma, reading, pos, subpos, conjugation, form]` | Those of the word that ends there |
"""

from __future__ import annotations

import json
from bisect import bisect_left

from kakari.browser.labelling import dictionary
from kakari.browser.labelling.labels import COORDINATION, LabelledWord, Labels
from kakari.pipeline import Pipeline
from kakari_dsl.attributes import CASES
from kakari_dsl.errors import KakariError

# In characters. Escaped, they must still fit into an address.
LONGEST_EDITS = 6_000
LONGEST_TAG = 100
_UNFIT = "This correction does not fit the sentence as it is now. Open the sentence again."


def apply_edits(labels: Labels, edits: str, pipeline: Pipeline) -> None:
    if len(edits) > LONGEST_EDITS:
        raise KakariError("There are too many unsaved corrections. Save the sentence, and open it again.")
    try:
        listed = json.loads(edits or "[]")
    except (ValueError, RecursionError):
        raise KakariError(_UNFIT) from None
    if not isinstance(listed, list):
        raise KakariError(_UNFIT)
    for edit in listed:
        _apply(labels, edit, pipeline)


def _apply(labels: Labels, edit: object, pipeline: Pipeline) -> None:
    size, ends = len(labels.text), labels.ends
    match edit:
        case ["word", int(offset), bool(cut)] if 0 < offset < size:
            _set_word_end(labels, offset, cut, pipeline)
        case ["bunsetsu", int(offset), bool(cut)] if 0 < offset < size:
            _set_bunsetsu_end(labels, offset, cut, pipeline)
        case ["head", int(end), int(head)] if end in ends and head in ends and end < head:
            labels.set_head(end, head)
        case ["relation", int(end), str(name)] if end in ends[:-1] and name in ("", COORDINATION, *CASES):
            labels.set_relation(end, name)
        case ["case", int(verb), int(noun), str(name)] if len({verb, noun} & {*ends}) == 2 and name in (
            "",
            *CASES,
        ):
            labels.set_case(verb, noun, name)
        case ["tags", int(end), *tags] if end in labels.word_ends and [*map(type, tags)] == [str] * 6:
            _set_tags(labels, end, [*map(str, tags)], pipeline)
        case _:
            raise KakariError(_UNFIT)


def _listed(labels: Labels, number: int, pipeline: Pipeline) -> list[LabelledWord]:
    before, text, after = ["", *(word.text for word in labels.words), ""][number : number + 3]
    return dictionary.entries(pipeline, before, text, after)


def choices(labels: Labels, number: int, pipeline: Pipeline) -> tuple[list[LabelledWord], list[LabelledWord]]:
    """For one word: the word as it is with the dictionary's entries, and then any other part of speech."""
    word = labels.words[number]
    return list(dict.fromkeys([word, *_listed(labels, number, pipeline)])), dictionary.plain_choices(word)


def _set_word_end(labels: Labels, offset: int, cut: bool, pipeline: Pipeline) -> None:
    ends, words = labels.word_ends, labels.words
    number = bisect_left(ends, offset)
    if cut == (ends[number] == offset):
        return
    if cut:
        text, place = words[number].text, offset - ends[number]
        words[number : number + 1] = [dictionary.unlisted(text[:place]), dictionary.unlisted(text[place:])]
    else:
        _set_bunsetsu_end(labels, offset, False, pipeline)
        labels.inner.pop(offset, None)
        words[number : number + 2] = [dictionary.joined(*words[number : number + 2])]
    for each in range(number, number + 1 + cut):
        words[each] = next(iter(_listed(labels, each, pipeline)), words[each])
        labels.retagged.discard(labels.word_ends[each])


def _set_bunsetsu_end(labels: Labels, offset: int, cut: bool, pipeline: Pipeline) -> None:
    if cut == (offset in labels.links):
        return
    if not cut:
        labels.join_bunsetsu(offset)
        return
    text = labels.text
    if not (
        text[labels.start_of(offset) : offset].strip() and text[offset : labels.end_after(offset)].strip()
    ):
        raise KakariError("A bunsetsu cannot be white space alone.")
    _set_word_end(labels, offset, True, pipeline)
    labels.cut_bunsetsu(offset)


def _set_tags(labels: Labels, end: int, tags: list[str], pipeline: Pipeline) -> None:
    number = labels.word_ends.index(end)
    word = LabelledWord(labels.words[number].text, *(each.strip() for each in tags))
    if not any(word[3:] == each[3:] for some in choices(labels, number, pipeline) for each in some):
        raise KakariError(_UNFIT)
    if not word.lemma or any(len(each) > LONGEST_TAG or not each.isprintable() for each in word[1:3]):
        raise KakariError(
            f"A word needs a lemma. It and the reading may have {LONGEST_TAG} characters at most."
        )
    labels.words[number] = word
    labels.retagged.add(end)
