"""The closed lists of grammar by which a bunsetsu's head word, its kind and its name are told."""

from __future__ import annotations

import cython

from kakari.compile.settings import pairs, word_set
from kakari.core.dictionary.records import WordRecord
from kakari_kb import KnowledgeBase


@cython.final
@cython.cclass
class Grammar:
    coordinating_particles: frozenset[str]
    listing_forms: frozenset[str]
    _light_verbs: frozenset[str]
    _noun_forms: frozenset[str]
    _noun_particles: frozenset[str]
    _stem_particles: frozenset[str]
    _noun_suffixes: frozenset[str]
    _free_words: frozenset[str]
    _copulas: frozenset[str]
    _bound_words: frozenset[str]
    _honorific_prefixes: frozenset[str]
    _plain_names: dict[str, tuple[str, ...]]

    def __init__(self, kb: KnowledgeBase) -> None:
        self.coordinating_particles = word_set(kb, "coordinate.particles")
        self.listing_forms = word_set(kb, "predicate.listing_forms")
        self._light_verbs = word_set(kb, "predicate.light_verbs")
        self._noun_forms = word_set(kb, "noun.forms")
        self._noun_particles = word_set(kb, "noun.particles")
        self._stem_particles = self._noun_particles | word_set(kb, "noun.verb_stem_particles")
        self._noun_suffixes = word_set(kb, "noun.verb_stem_suffixes")
        self._free_words = word_set(kb, "predicate.free_words")
        self._copulas = word_set(kb, "noun.copulas")
        self._bound_words = word_set(kb, "predicate.bound_words")
        self._honorific_prefixes = word_set(kb, "predicate.honorific_prefixes")
        self._plain_names = pairs(kb, "predicate.plain_names", "ございます/ある")

    @cython.cfunc
    def plain_name(self, name: str) -> str:
        names = self._plain_names.get(name)
        return names[0] if names else name

    @cython.cfunc
    def begins_with_light_verb(self, words: list[WordRecord], start: cython.int, stop: cython.int) -> bool:
        """Whether the words in this range do, particles aside, so that 勉強はする is 勉強する."""
        for place in range(start, min(stop, len(words))):
            word = words[place]
            if word.pos != "助詞":
                return word.lemma in self._light_verbs or word.surface in self._light_verbs
        return False

    @cython.cfunc
    def is_bound(self, word: WordRecord) -> bool:
        """A suffix, or a noun of one character, which within a compound is as good as one: 計算法, 物理学."""
        if word.lemma in self._bound_words:
            return True
        if word.pos == "接尾辞":
            return word.subpos != "動詞性接尾辞" and word.lemma not in self._free_words
        return word.nominal and len(word.surface) == 1

    @cython.cfunc
    def follows_honorific(self, words: list[WordRecord], place: cython.int) -> bool:
        if not place:
            return False
        return words[place - 1].pos == "接頭辞" and words[place - 1].surface in self._honorific_prefixes

    @cython.cfunc
    def is_used_as_noun(self, words: list[WordRecord], place: cython.int, stop: cython.int) -> bool:
        """The dictionary tags many nouns as the verbs and adjectives that they are made from: 流れが.

        The word's bunsetsu ends at `stop`.
        """
        word = words[place]
        if word.form not in self._noun_forms:
            return False
        following = place + 1
        while following < stop and words[following].is_mark:
            following += 1
        follower = words[following].surface if following < stop else ""
        if word.pos != "動詞":
            particles = self._stem_particles if word.form == "語幹" else self._noun_particles
            return word.pos == "形容詞" and follower in particles
        if following < stop and words[following].nominal and words[following].pos == "接尾辞":
            return word.form == "基本連用形" and follower in self._noun_suffixes
        # The な of 読みな and of 読みなさそう is no copula.
        if follower in self._copulas and words[following].pos not in ("助詞", "接尾辞"):
            return not self.follows_honorific(words, place)
        return follower in self._stem_particles
