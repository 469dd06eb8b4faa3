"""What an analysis found, in the page's language: a drawing, a decision, or a fact that a trial changed.

The engine writes these as the user's own words with a few English ones between, and only those are replaced.
"""

from __future__ import annotations

import re
from dataclasses import replace

from markupsafe import Markup

from kakari.browser.wording.language import current_language, worded
from kakari.browser.wording.messages import name
from kakari.units import Decision, Predicate, Sentence
from kakari.units.drawing import draw

_JAPANESE = r"[^\x00-\x7f]"
_CONNECTIVES = {
    r"^sentences ": "文 ",
    r"^words? ": "語 ",
    r"^bunsetsu ": "文節 ",
    r"^predicate ": "述語 ",
    r"(?<=[:,] )lemma ": "見出し語 ",
    r"(?<=[:,] )read ": "読み ",
    r"(?<=[:,] )tagged ": "品詞 ",
    r" \(no\. (\d+)\)": r"（\1 つ目）",
    rf" is the (\S+) of ({_JAPANESE}.*)": r"は「\2」の\1格",
    r" is (?=\S+\.\S+$)": ": 格フレーム ",
    r", rather than ": "、次点は ",
    rf"(?<={_JAPANESE}) to (?={_JAPANESE})": " → ",
    rf"(?<={_JAPANESE}) or (?={_JAPANESE})": "か",
}


def finding(text: str) -> str:
    """Such as `本は to 読む: ヲ`, `本|を: join` or `words 当 | 院`."""
    if current_language() == "en":
        return text
    if text.startswith("predicate "):
        text = re.sub(r"(?<= )[a-z-]+(?=[ a-z-]*$)", lambda feature: name(feature[0]), text)
    text = re.sub(r"(^|(?<=: ))[a-z][a-z ]*$", lambda option: worded(option[0]), text)
    for english, japanese in _CONNECTIVES.items():
        text = re.sub(english, japanese, text)
    return text


def option_name(decision: Decision, option: str) -> str:
    """The options for a word or a head are pieces of the text."""
    if decision.kind == "ending" and not option.isascii():
        return re.sub("[a-z-]+", lambda meaning: name(meaning[0]), option)
    return worded(option) if option.isascii() and decision.kind not in ("word", "attach") else option


def _with_names_worded(predicate: Predicate) -> Predicate:
    """Modalities are drawn by their names, so all the features stand in as such."""
    arguments = tuple(replace(each, role=each.role and name(each.role)) for each in predicate.arguments)
    modality = tuple(map(name, predicate.features))
    return Predicate(predicate.bunsetsu, predicate.lemma, predicate.frame, arguments, modality=modality)


def drawing(sentence: Sentence) -> Markup:
    if current_language() == "en":
        return Markup(draw(sentence))
    svg = draw(replace(sentence, predicates=tuple(map(_with_names_worded, sentence.predicates))))
    return Markup(re.sub("(?<=<title>)[^<]+", lambda title: finding(title[0]), svg))
