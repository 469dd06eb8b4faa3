"""The closed lists of grammar that a knowledge base sets, in the form in which the analysis asks for them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from kakari.analysis.predicate_features import Features
from kakari.text.lexemes import Lexeme
from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase

# Frames describe the active voice. In another, these are the slots that a surface case may stand for.
# A case that is not listed stands for itself.
SlotCases: TypeAlias = dict[str, tuple[str, ...]]
_VOICES = ("passive", "causative", "causative_passive", "resultative", "stative")


class SettingError(KakariError):
    """A value of a setting does not have the form that the setting asks for."""


def pairs(kb: KnowledgeBase, name: str, example: str) -> dict[str, tuple[str, ...]]:
    """Read a setting whose values are "key/value". A key may repeat, and "key/" gives it no value."""
    found: dict[str, tuple[str, ...]] = {}
    for pair in kb.setting(name):
        key, slash, value = pair.partition("/")
        if not (key and slash) or "/" in value:
            entry = kb.setting_entry(name)
            place = f"{entry.file}:{entry.line}: " if entry else ""
            raise SettingError(f'{place}{name} cannot hold {pair}; write pairs such as "{example}"')
        found[fold(key)] = (*found.get(fold(key), ()), *filter(None, [fold(value)]))
    return found


def _words(kb: KnowledgeBase, name: str) -> frozenset[str]:
    return frozenset(map(fold, kb.setting(name)))


class Grammar:
    """What is needed to tell a bunsetsu's head word, its kind and its name."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._light_verbs = _words(kb, "predicate.light_verbs")
        self._noun_forms = _words(kb, "noun.forms")
        self._noun_particles = _words(kb, "noun.particles")
        self._verb_stem_particles = self._noun_particles | _words(kb, "noun.verb_stem_particles")
        self._free_words = _words(kb, "predicate.free_words")
        self._copulas = _words(kb, "noun.copulas")
        self._bound_words = _words(kb, "predicate.bound_words")
        self._honorific_prefixes = _words(kb, "predicate.honorific_prefixes")
        self.coordinating_particles = _words(kb, "coordinate.particles")
        self._plain_names = pairs(kb, "predicate.plain_names", "ございます/ある")
        self._slot_cases = {voice: pairs(kb, f"voice.{voice}", "ガ/ヲ") for voice in _VOICES}
        self._stative_modalities = frozenset(kb.setting("voice.stative_modalities"))

    def slot_cases(self, features: Features) -> SlotCases:
        """Empty where every case stands for itself."""
        if features.voice != "active":
            return self._slot_cases[features.voice.replace("-", "_")]
        if features.last_voice == "resultative":
            return self._slot_cases["resultative"]
        return self._slot_cases["stative"] if self.is_stative(features) else {}

    def is_stative(self, features: Features) -> bool:
        """Whether が may mark the object, as it does in 水が飲みたい."""
        return not self._stative_modalities.isdisjoint(features.modality)

    def plain_name(self, name: str) -> str:
        return (self._plain_names.get(name) or (name,))[0]

    def begins_with_light_verb(self, words: Sequence[Lexeme]) -> bool:
        """Particles aside, so that 勉強はする is 勉強する."""
        for word in words:
            if word.pos != "助詞":
                return word.lemma in self._light_verbs or word.surface in self._light_verbs
        return False

    def is_bound(self, word: Lexeme) -> bool:
        """A suffix, or a noun of one character, which within a compound is as good as one: 計算法, 物理学."""
        if word.lemma in self._bound_words:
            return True
        if word.pos == "接尾辞":
            return word.subpos != "動詞性接尾辞" and word.lemma not in self._free_words
        return word.nominal and len(word.surface) == 1

    def is_honorific(self, word: Lexeme) -> bool:
        return word.pos == "接頭辞" and word.surface in self._honorific_prefixes

    def is_used_as_noun(self, words: Sequence[Lexeme], place: int) -> bool:
        """The dictionary tags many nouns as the verbs and adjectives that they are made from: 流れが."""
        word = words[place]
        if word.form not in self._noun_forms:
            return False
        follower = next((each.surface for each in words[place + 1 :] if each.pos != "特殊"), "")
        if word.pos != "動詞":
            particles = self._verb_stem_particles if word.form == "語幹" else self._noun_particles
            return word.pos == "形容詞" and follower in particles
        if follower in self._copulas:
            return not (place and self.is_honorific(words[place - 1]))
        return follower in self._verb_stem_particles
