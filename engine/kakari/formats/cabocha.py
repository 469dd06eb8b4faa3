"""CaboCha's lattice format, with JumanDic's features. It has no place for white space or cases."""

from __future__ import annotations

from kakari.units import Morpheme, Sentence


def _quoted(feature: str) -> str:
    return '"' + feature.replace('"', '""') + '"' if "," in feature or '"' in feature else feature or "*"


def _morpheme_line(morpheme: Morpheme) -> str:
    features = (
        morpheme.pos,
        morpheme.subpos,
        morpheme.conjugation,
        morpheme.form,
        morpheme.lemma,
        morpheme.reading,
    )
    return f"{morpheme.text}\t{','.join(map(_quoted, features))},*"


def write(sentence: Sentence, sentence_id: str) -> str:
    lines = []
    for place, bunsetsu in enumerate(sentence.bunsetsu):
        words = [morpheme for morpheme in bunsetsu.morphemes if morpheme.subpos != "空白"]
        head = words.index(bunsetsu.morphemes[bunsetsu.head_morpheme])
        function = max(
            [head, *(number for number, word in enumerate(words) if word.pos != "特殊" and not word.aside)]
        )
        lines.append(f"* {place} {bunsetsu.head}{bunsetsu.link} {head}/{function} 0.000000")
        lines += map(_morpheme_line, words)
    return "\n".join([*lines, "EOS", ""])
