"""What is known of a bunsetsu from its own words and its endings, whatever it is linked to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cython

from kakari.compile.word_classes import Meaning
from kakari.core.dictionary.classes import Placement
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.predicates.content_words import Content, ContentFinder, stands_for_noun
from kakari.core.predicates.ending_table import EndingTable, Wording
from kakari.core.predicates.endings import EndingChoice
from kakari.core.predicates.features import Features
from kakari.core.predicates.grammar import Grammar
from kakari.core.predicates.names import names_of, spelling_of
from kakari.core.scoring.attributes import Attributes, BunsetsuAttributes, Layout, is_same
from kakari.core.scoring.decisions import Decisions
from kakari_dsl.attributes.sentences import BUNSETSU
from kakari_kb import KnowledgeBase

BUNSETSU_LAYOUT = cython.declare(Layout, Layout(BUNSETSU))
_BUNSETSU_KINDS = cython.declare(
    dict[str, str],
    {
        "動詞": "verb",
        "形容詞": "adjective",
        # The dictionary takes many a main ある, いる or ない for a suffix; then it is its bunsetsu's only
        # word.
        "動詞性接尾辞": "verb",
        "形容詞性述語接尾辞": "adjective",
        "形容詞性名詞接尾辞": "adjective",
        "副詞": "adverb",
        "副詞形態指示詞": "adverb",
        "連体詞": "adnominal",
        "連体詞形態指示詞": "adnominal",
        "接続詞": "conjunction",
    },
)
_MARKED_CASES = cython.declare(
    dict[str, str],
    {
        "が": "ガ",
        "を": "ヲ",
        "に": "ニ",
        "と": "ト",
        "で": "デ",
        "から": "カラ",
        "より": "ヨリ",
        "へ": "ヘ",
        "まで": "マデ",
    },
)


@cython.final
@cython.no_gc
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class BunsetsuRecord(BunsetsuAttributes):
    """A field that has the name of an attribute holds that attribute; see docs/attributes.md.

    `start` is the number of its first token in the sentence, and `head` indexes its own `words`. `stem` is
    its text up to the head word, and `marked_case` the case of its `marker`. `placement` is where it
    stands in the thesaurus. `opens` and `closes` count brackets.
    """

    start: cython.int
    words: list[WordRecord]
    head: cython.int
    head_word: WordRecord
    features: Features
    continued: bool
    continues: bool
    kind: str
    predicate: bool
    nominal: bool
    modifies: str
    stem: str
    lemma: str
    subpos: str
    placement: Placement
    ending: str
    tail: str
    particle: str
    marker: str
    marked_case: str
    comma: bool
    opens: cython.int
    closes: cython.int
    _content: Content
    _grammar: Grammar
    _predicate_name: str
    _frame_keys: tuple[str, ...]

    @cython.ccall
    def predicate_name(self) -> str:
        """Its name if it is taken for a predicate."""
        if not self._predicate_name:
            named = names_of(self.words, self.head, self._content, self.kind, self._grammar)
            self._predicate_name, self._frame_keys = named
        return self._predicate_name

    @cython.cfunc
    def frame_keys(self) -> tuple[str, ...]:
        """The names under which its frames may stand, the most exact first."""
        self.predicate_name()
        return self._frame_keys

    @cython.ccall
    def names(self) -> tuple[str, ...]:
        """The keys by which a statement may name it: its compound's, its head word's, and its classes'."""
        names = self.head_word.lexeme.names + self.placement.keys
        return names if self.stem == self.head_word.surface else (self.stem, *names)

    @cython.ccall
    def meaning(self) -> Any:
        return tuple.__new__(Meaning, (self.names(), self.placement.paths))

    @cython.ccall
    def may_be_noun(self) -> bool:
        """A noun, or a bare verb stem, which the dictionary takes many nouns for (果て, 匂い)."""
        return self.nominal or (self.head_word.form == "基本連用形" and self.tail in ("", "に", "と"))


@cython.final
@cython.cclass
class BunsetsuReader:
    _words: WordRecords
    _grammar: Grammar
    _contents: ContentFinder
    _own: Attributes

    def __init__(
        self, kb: KnowledgeBase, decisions: Decisions, words: WordRecords, endings: EndingTable
    ) -> None:
        self._words, self._grammar, self._own = words, Grammar(kb), Attributes(BUNSETSU_LAYOUT)
        self._contents = ContentFinder(kb, decisions, self._grammar, endings)

    @cython.ccall
    def read(
        self, wording: Wording, starts: list[int], trace: list[EndingChoice] | None = None
    ) -> list[BunsetsuRecord]:
        """The bunsetsu that begin at these words."""
        contents = self._contents.find(wording, starts, trace)
        records: list[BunsetsuRecord] = []
        for number in range(len(starts)):
            record = BunsetsuRecord()
            record.start = starts[number]
            stop: cython.int = starts[number + 1] if number + 1 < len(starts) else len(wording.words)
            record.words = wording.words[record.start : stop]
            self._read_content(record, contents[number])
            self._read_head(record)
            self._read_function_words(record)
            self._read_marks(record)
            self._own.store_in_bunsetsu(record)
            records.append(record)
        return records

    @cython.cfunc
    def features_in_sentence(
        self, bunsetsu: list[BunsetsuRecord], heads: list[int], place: cython.int, end: cython.int
    ) -> Features:
        """Those of the predicate from `place` to `end`, with what it shares with the last of its list."""
        while bunsetsu[end].ending in self._grammar.listing_forms and heads[end] >= 0:
            end = heads[end]
            while bunsetsu[end].continues:
                end -= 1
            if end <= place:
                break
            if bunsetsu[end]._content.shared_from >= 0:
                return self._contents.features_in_list(bunsetsu[place]._content, bunsetsu[end]._content)
            if bunsetsu[end].continued:
                break
        return bunsetsu[place].features

    @cython.cfunc
    def _read_content(self, record: BunsetsuRecord, content: Content) -> None:
        record._content, record._grammar, record._predicate_name = content, self._grammar, ""
        record.head = content.head - record.start
        record.head_word = record.words[record.head]
        record.features, record.continued, record.continues = (
            content.features,
            content.continued,
            content.continues,
        )
        record.kind = self._kind(record, content)
        record.predicate = record.kind in ("verb", "adjective", "copula")
        record.nominal = record.kind in ("noun", "copula")
        own, features = self._own, content.features
        own.set("kind", record.kind)
        own.set_flag("predicate", record.predicate)
        own.set_flag("nominal", record.nominal)
        own.set("voice", features.last_voice)
        own.set_flag("negated", features.negated)
        own.set_flag("past", features.past)
        own.set_names("modality", features.modality_names)
        own.set_flag("stative", features.stative)
        own.set_flag("continued", record.continued)
        own.set_flag("continues", record.continues)

    @cython.cfunc
    def _kind(self, record: BunsetsuRecord, content: Content) -> str:
        words, head = record.words, record.head_word
        if content.light and not head.inflects:
            return "verb"
        follower, inflected = "", False
        for place in range(record.head + 1, len(words)):
            if not words[place].is_mark:
                follower, inflected = follower or words[place].pos, inflected or words[place].inflects
        # With a copula, an adverb is a predicate as a noun is: まだです.
        adverb_with_copula = follower == "判定詞" and not head.inflects and head.pos in ("副詞", "指示詞")
        noun = head.nominal or head.pos == "未定義語" or adverb_with_copula
        noun = noun or (head.is_mark and stands_for_noun(words, record.head, len(words)))
        if noun or (not content.light and self._grammar.is_used_as_noun(words, record.head, len(words))):
            return "copula" if inflected or (content.meanings and not content.continued) else "noun"
        return _BUNSETSU_KINDS.get(head.subpos) or _BUNSETSU_KINDS.get(head.pos, "other")

    @cython.cfunc
    def _read_head(self, record: BunsetsuRecord) -> None:
        own, words, head = self._own, record.words, record.head_word
        first, compound = record.head, False
        for place in range(len(words) - 1, -1, -1):
            first = first if words[place].is_mark and not (record.nominal and place == record.head) else place
            compound = compound or (place < record.head and words[place].is_content)
        record.stem = spelling_of(words, first, record.head + 1)
        record.lemma = head.surface if _is_noun_from_verb(record) else head.lemma
        record.subpos = head.fine_pos
        record.placement, name_sets, names = self._words.placement(head), self._words.name_sets, head.name_set
        if record.stem != head.surface:
            record.placement = self._words.classes.of_compound(record.stem, head.lexeme, record.placement)
            names = name_sets.with_name(names, record.stem)
        if record.predicate or record.continued:
            names = name_sets.with_name(names, record.predicate_name())
        own.set_names("word", name_sets.union(names, record.placement.name_set))
        own.set("lemma", record.lemma)
        own.set("pos", head.pos)
        own.set("subpos", record.subpos)
        own.set("category", record.placement.category)
        own.set("group", record.placement.group)
        own.set("subgroup", record.placement.subgroup)
        own.set("first", words[first].lemma)
        own.set("first_pos", words[first].fine_pos)
        own.set("last_char", record.lemma[-1:])
        own.set("script", head.script)
        own.set("hint", head.lexeme.hint)
        own.set_flag("compound", compound)

    @cython.cfunc
    def _read_function_words(self, record: BunsetsuRecord) -> None:
        own, last, last_inflected = self._own, record.head_word, record.head_word
        tail = particle = marker = auxiliary = ""
        for place in range(record.head + 1, len(record.words)):
            word = record.words[place]
            if not word.is_mark:
                last, tail = word, tail + word.surface if tail else word.surface
                if word.inflects:
                    last_inflected, auxiliary = word, word.lemma
                if word.pos == "助詞":
                    marks: bool = word.surface in _MARKED_CASES and not _means_but(record.words, place)
                    particle, marker = word.surface, word.surface if marks else marker
        record.tail = tail
        record.ending = last.form or (last.surface if tail and not last.nominal else last.fine_pos)
        record.particle, record.marker = ("", "") if last.inflects else (particle, marker)
        record.marked_case = _MARKED_CASES[record.marker] if record.marker else ""
        record.modifies = self._what_it_modifies(record, last)
        own.set("modifies", record.modifies)
        own.set("ending", record.ending)
        own.set("tail", tail)
        own.set("particle", record.particle)
        own.set("marker", record.marker)
        own.set("form", "" if _is_noun_from_verb(record) else last_inflected.form)
        own.set("auxiliary", auxiliary)

    @cython.cfunc
    def _what_it_modifies(self, record: BunsetsuRecord, last: WordRecord) -> str:
        if record.kind == "adnominal" or last.surface == "の" or (last.form and "連体" in last.form):
            return "noun"
        if not record.particle and last.form and last.form.endswith(("基本形", "タ形")):
            return "noun"
        if record.kind == "noun" and (
            not record.particle or record.particle in self._grammar.coordinating_particles
        ):
            return "either"
        return "predicate"

    @cython.cfunc
    def _read_marks(self, record: BunsetsuRecord) -> None:
        own, mark = self._own, ""
        record.comma, record.opens, record.closes = False, 0, 0
        for place in range(len(record.words)):
            word = record.words[place]
            if word.is_mark:
                record.opens += word.subpos == "括弧始"
                record.closes += word.subpos == "括弧終"
                if place >= record.head + record.nominal:
                    mark, record.comma = word.surface, record.comma or word.subpos == "読点"
        own.set_flag("comma", record.comma)
        own.set("mark", mark)
        own.set_flag("opens", record.opens > 0)
        own.set_flag("closes", record.closes > 0)


@cython.cfunc
def _means_but(words: list[WordRecord], place: cython.int) -> bool:
    """Whether this is the が that ends a clause, as in 待ったが."""
    word, before = words[place], words[place - 1]
    return (
        word.surface == "が"
        and word.subpos == "接続助詞"
        and before.form.endswith(("基本形", "タ形", "推量形", "意志形"))
    )


@cython.cfunc
def _is_noun_from_verb(record: BunsetsuRecord) -> bool:
    return record.kind == "noun" and record.head_word.pos == "動詞"


@cython.ccall
def shared_depth(first: tuple[str, ...], second: tuple[str, ...]) -> cython.int:
    """How many classes two paths have in common. Paths that have parted never meet again."""
    depth: cython.int = 0
    while depth < min(len(first), len(second)) and is_same(first[depth], second[depth]):
        depth += 1
    return depth
