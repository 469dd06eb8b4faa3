"""What is known of a bunsetsu from its own words, wherever it stands."""

from __future__ import annotations

from kakari.analysis.preferences import Values, absent
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari.text.lexemes import Lexeme
from kakari_dsl.vocabulary.sentences import BUNSETSU, GLANCE

_CONTENT = frozenset(("名詞", "動詞", "形容詞", "副詞", "連体詞", "接続詞", "感動詞", "指示詞", "未定義語"))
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
_VOICES = {
    "れる": "passive",
    "られる": "passive",
    "せる": "causative",
    "させる": "causative",
    "ある": "resultative",
}
_LIGHT = ("する", "できる", "出来る", "いたす", "致す")
_encode, _encode_glance = Encoder(len(BUNSETSU)), Encoder(len(GLANCE))
NO_GLANCE = absent(GLANCE)
NO_GLANCE_CODE = _encode_glance(NO_GLANCE)


def _is_content(lexeme: Lexeme) -> bool:
    if lexeme.pos == "接尾辞":
        return "内容語" in lexeme.semantics and lexeme.subpos != "形容詞性述語接尾辞"
    return lexeme.pos in _CONTENT and not (lexeme.subpos == "形式名詞" and lexeme.surface in ("の", "ん"))


def _is_conjunction(lexeme: Lexeme) -> bool:
    return lexeme.pos == "接続詞" or (lexeme.pos == "副詞" and lexeme.script == "hiragana")


def _find_head(words: tuple[Lexeme, ...]) -> tuple[int, list[int]]:
    """The head word, and all the content words. A verb that only supports another word is not the head."""
    content = [place for place, word in enumerate(words) if _is_content(word)]
    # A conjunction that follows a noun within its bunsetsu (犬または) works as a particle does.
    if len(content) > 1 and words[content[-2]].nominal and _is_conjunction(words[content[-1]]):
        content.pop()
    while len(content) > 1 and words[content[-1]].pos == "動詞":
        before, verb = words[content[-1] - 1], words[content[-1]]
        supports = before.form.endswith("テ形") or before.pos == "助詞" or before.subpos == "サ変名詞"
        if not (
            supports or verb.lemma in _LIGHT or (before.pos == "動詞" and "付属動詞候補" in verb.semantics)
        ):
            break
        content.pop()
    if content:
        return content[-1], content
    return next((place for place, word in enumerate(words) if word.pos != "特殊"), 0), content


class Chunk:
    """A bunsetsu's words and attributes. `values` follows `BUNSETSU`, and `glance` follows `GLANCE`."""

    __slots__ = (
        "closes", "code", "comma", "ending", "glance", "glance_code", "head", "kind", "lemma", "marker",
        "meaning", "modifies", "nominal", "opens", "particle", "path", "predicate", "predicate_names", "stem",
        "subpos", "tail", "values", "voice", "words",
    )  # fmt: skip

    def __init__(self, words: tuple[Lexeme, ...], classes: WordClasses) -> None:
        self.words = words
        self.head, content = _find_head(words)
        head = words[self.head]
        function = [word for word in words[self.head + 1 :] if word.pos != "特殊"]
        marks = [word for word in words[self.head :] if word.pos == "特殊"]
        particles = [word.surface for word in function if word.pos == "助詞"]
        auxiliaries = [word for word in function if word.conjugation]
        first = next((word for word in words if word.pos != "特殊"), head)
        self.stem = "".join([word.surface for word in words[words.index(first) : self.head + 1]])
        self._classify(head, function, auxiliaries)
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
        self.voice = "active"
        for word in auxiliaries:
            self.voice = _VOICES.get(word.lemma, self.voice)
        self.comma = any(word.subpos == "読点" for word in marks)
        self.opens = sum(word.subpos == "括弧始" for word in words)
        self.closes = sum(word.subpos == "括弧終" for word in words)
        self.modifies = self._what_it_modifies(last)
        self.glance: Values = (self.lemma, self.subpos, self.kind, self.ending, self.comma)
        self.values: Values = (
            self.meaning.names,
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
            self.voice,
            self.comma,
            marks[-1].surface if marks else "",
            self.opens > 0,
            self.closes > 0,
            first.lemma,
            first.subpos or first.pos,
            self.lemma[-1],
            head.script,
            head.hint,
            len(content) > 1,
        )
        self.code, self.glance_code = _encode(self.values), _encode_glance(self.glance)

    def _classify(self, head: Lexeme, function: list[Lexeme], auxiliaries: list[Lexeme]) -> None:
        """Set the kind, and the names under which the bunsetsu's frames would stand."""
        follower = function[0].surface if function else ""
        # The dictionary tags many nouns made from verbs and adjectives as what they were made from.
        noun = head.nominal or head.pos == "未定義語"
        if head.form in ("基本連用形", "命令形", "語幹") and head.pos in ("動詞", "形容詞"):
            noun = follower in ("の", "が", "を") or (
                head.pos == "動詞" and follower in ("は", "も", "で", "や")
            )
        light = bool(auxiliaries) and (auxiliaries[0].lemma in _LIGHT or function[0].pos == "動詞")
        self.predicate_names: tuple[str, ...] = head.names
        if light and head.pos not in ("動詞", "形容詞"):
            self.kind, self.predicate_names = "verb", (f"{head.surface}する",)
        elif noun:
            self.kind = "copula" if auxiliaries else "noun"
            verbal = head.subpos == "サ変名詞" and not auxiliaries
            self.predicate_names = (head.surface + ("する" if verbal else "だ"),)
        else:
            self.kind = _KINDS.get(head.subpos) or _KINDS.get(head.pos, "other")
        self.predicate = self.kind in ("verb", "adjective", "copula")
        self.nominal = self.kind in ("noun", "copula")

    def _what_it_modifies(self, last: Lexeme) -> str:
        if self.kind == "adnominal" or last.surface == "の" or "連体" in last.form:
            return "noun"
        if last.form.endswith(("基本形", "タ形")) and not self.particle:
            return "noun"
        if self.kind == "noun" and self.particle in ("", "と", "や", "か", "など"):
            return "either"
        return "predicate"

    @property
    def may_be_noun(self) -> bool:
        """A noun, or a bare verb stem, which the dictionary takes many nouns for (果て, 匂い)."""
        return self.nominal or (self.words[self.head].form == "基本連用形" and self.tail in ("", "に", "と"))

    @property
    def predicate_name(self) -> str:
        """The dictionary form: 読む, 勉強する, 学生だ."""
        return self.predicate_names[0].partition("/")[0]
