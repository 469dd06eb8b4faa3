"""What is known of a bunsetsu from its own words and its endings, whatever it is linked to."""

from __future__ import annotations

from kakari.analysis.content_words import Content, is_content
from kakari.analysis.grammar import Grammar
from kakari.analysis.predicate_features import features_of
from kakari.analysis.predicate_names import names_of
from kakari.analysis.preferences import Values, absent
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari_dsl.attributes.sentences import BUNSETSU, GLANCE
from kakari_dsl.spelling import fold

_KINDS = {
    "動詞": "verb",
    "形容詞": "adjective",
    # The dictionary takes many a main ある, いる or ない for a suffix; then it is its bunsetsu's only word.
    "動詞性接尾辞": "verb",
    "形容詞性述語接尾辞": "adjective",
    "形容詞性名詞接尾辞": "adjective",
    "副詞": "adverb",
    "副詞形態指示詞": "adverb",
    "連体詞": "adnominal",
    "連体詞形態指示詞": "adnominal",
    "接続詞": "conjunction",
}
MARKERS = {
    "が": "ガ",
    "を": "ヲ",
    "に": "ニ",
    "と": "ト",
    "で": "デ",
    "から": "カラ",
    "より": "ヨリ",
    "へ": "ヘ",
    "まで": "マデ",
}
_encode, _encode_glance = Encoder(len(BUNSETSU)), Encoder(len(GLANCE))
NO_GLANCE = absent(GLANCE)
NO_GLANCE_CODE = _encode_glance(NO_GLANCE)


class Chunk:
    """A bunsetsu's words and attributes. `values` follows `BUNSETSU`, and `glance` follows `GLANCE`."""

    __slots__ = (
        "closes", "code", "comma", "continued", "continues", "ending", "features", "glance", "glance_code",
        "head", "kind", "lemma", "marker", "meaning", "modifies", "nominal", "opens", "particle", "path",
        "predicate", "predicate_name", "predicate_names", "stative", "stem", "subpos", "tail", "values",
        "voice", "words",
    )  # fmt: skip

    def __init__(
        self, words: tuple[Lexeme, ...], content: Content, classes: WordClasses, grammar: Grammar
    ) -> None:
        self.words = words
        self.head = content.head
        self.continued, self.continues = content.continued, content.continues
        self.features = features_of(content.meanings)
        self.stative = grammar.is_stative(self.features)
        self.voice = grammar.slot_cases(self.features)
        head = words[self.head]
        function = [word for word in words[self.head + 1 :] if word.pos != "特殊"]
        marks = [word for word in words[self.head :] if word.pos == "特殊"]
        particles = [word.surface for word in function if word.pos == "助詞"]
        auxiliaries = [word for word in function if word.conjugation]
        first = next((word for word in words if word.pos != "特殊"), head)
        self.stem = "".join([word.surface for word in words[words.index(first) : self.head + 1]])
        self._classify(content, function, grammar)
        self.predicate_name, self.predicate_names = names_of(words, content, self.kind, grammar)
        derived = self.kind == "noun" and head.pos == "動詞"
        self.lemma = head.surface if derived else head.lemma
        self.subpos = head.subpos or head.pos
        self.meaning = classes.of_compound(head, self.stem) if self.stem != head.surface else classes.of(head)
        self.path = self.meaning.paths[0] if self.meaning.paths else ()
        form = "" if derived else (auxiliaries[-1] if auxiliaries else head).form
        last = function[-1] if function else head
        self.ending = last.form or (
            last.surface if function and not last.nominal else last.subpos or last.pos
        )
        self.tail = "".join([word.surface for word in function])
        self.particle = particles[-1] if particles and not last.conjugation else ""
        self.marker = (
            next((each for each in reversed(particles) if each in MARKERS), "") if self.particle else ""
        )
        self.comma = any(word.subpos == "読点" for word in marks)
        self.opens = sum(word.subpos == "括弧始" for word in words)
        self.closes = sum(word.subpos == "括弧終" for word in words)
        self.modifies = self._what_it_modifies(last, grammar)
        named = self.predicate or self.continued
        self.glance: Values = (self.lemma, self.subpos, self.kind, self.ending, self.comma)
        self.values: Values = (
            (*self.meaning.names, self.predicate_name) if named else self.meaning.names,
            self.lemma,
            head.pos,
            self.subpos,
            *self.meaning.levels,
            self.kind,
            self.predicate,
            self.nominal,
            self.modifies,
            self.ending,
            self.tail,
            self.particle,
            self.marker,
            form,
            auxiliaries[-1].lemma if auxiliaries else "",
            self.features.last_voice,
            self.comma,
            marks[-1].surface if marks else "",
            self.opens > 0,
            self.closes > 0,
            first.lemma,
            first.subpos or first.pos,
            self.lemma[-1],
            head.script,
            head.hint,
            any(map(is_content, words[: self.head])),
            self.features.negated,
            self.features.past,
            tuple(map(fold, self.features.modality)),
            self.stative,
            self.continued,
            self.continues,
        )
        self.code, self.glance_code = _encode(self.values), _encode_glance(self.glance)

    def _classify(self, content: Content, function: list[Lexeme], grammar: Grammar) -> None:
        head = self.words[self.head]
        # With a copula, an adverb is a predicate as a noun is: まだです.
        with_copula = bool(function) and function[0].pos == "判定詞" and not head.conjugation
        noun = head.nominal or head.pos == "未定義語" or (with_copula and head.pos in ("副詞", "指示詞"))
        if content.light and not head.conjugation:
            self.kind = "verb"
        elif noun or (not content.light and grammar.is_used_as_noun(self.words, self.head)):
            predicative = any(word.conjugation for word in function)
            self.kind = "copula" if predicative or (content.meanings and not self.continued) else "noun"
        else:
            self.kind = _KINDS.get(head.subpos) or _KINDS.get(head.pos, "other")
        self.predicate = self.kind in ("verb", "adjective", "copula")
        self.nominal = self.kind in ("noun", "copula")

    def _what_it_modifies(self, last: Lexeme, grammar: Grammar) -> str:
        if self.kind == "adnominal" or last.surface == "の" or "連体" in last.form:
            return "noun"
        if last.form.endswith(("基本形", "タ形")) and not self.particle:
            return "noun"
        if self.kind == "noun" and (not self.particle or self.particle in grammar.coordinating_particles):
            return "either"
        return "predicate"

    @property
    def may_be_noun(self) -> bool:
        """A noun, or a bare verb stem, which the dictionary takes many nouns for (果て, 匂い)."""
        return self.nominal or (self.words[self.head].form == "基本連用形" and self.tail in ("", "に", "と"))
