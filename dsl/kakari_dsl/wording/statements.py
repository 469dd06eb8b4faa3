"""Any statement in either language. Each kind words itself in English; its Japanese is here."""

from __future__ import annotations

from collections.abc import Iterable

from kakari_dsl.languages import Language
from kakari_dsl.statements import (
    ROOT,
    Amendment,
    ClassName,
    Collocation,
    Counter,
    Ending,
    Frame,
    Preference,
    Relation,
    Rule,
    Setting,
    Split,
    Statement,
    Template,
    Word,
    WordDeclaration,
)
from kakari_dsl.syntax.terms import ClassNumber, Term
from kakari_dsl.syntax.tokens import write_class

_MOST_EXAMPLES = 3


def _name(term: Term | ClassNumber) -> str:
    if isinstance(term, ClassNumber):
        return f"クラス {term.number} の語"
    if isinstance(term, ClassName):
        return "任意の語" if term == ROOT else f"{write_class(term.name)}の語"
    return f"「{term.text}（{term.reading}）」" if term.reading else f"「{term.text}」"


def _some(terms: Iterable[Term]) -> str:
    names = [term.text if isinstance(term, Word) else write_class(term.name) for term in terms]
    return "、".join(names[:_MOST_EXAMPLES]) + "など" * (len(names) > _MOST_EXAMPLES)


def _frame(frame: Frame) -> str:
    slots = []
    for slot in frame.slots:
        examples = _some(each.term for each in slot.examples)
        details = "：".join(filter(None, [slot.role, examples]))
        slots.append(f"{'任意の' * slot.optional}{'か'.join(slot.cases)}格{f'（{details}）' * bool(details)}")
    takes = f"{'、'.join(slots)}を取る" if slots else "項を取らない"
    return f"「{frame.predicate.text}」は、語義 {frame.sense} では{takes}。"


def _amendment(amendment: Amendment) -> str:
    subject = _some([amendment.subject]) + (f".{amendment.sense}" if amendment.sense else "")
    if not amendment.terms:
        return f"{subject} の{'' if amendment.sense else '下の層の'}格フレームを除く。"
    place = f"{subject} の{'か'.join(amendment.cases)}格" if amendment.cases else subject
    terms = _some(each.term for each in amendment.terms)
    return f"{place}に{terms}を加える。" if amendment.action == "add" else f"{place}から{terms}を除く。"


def _japanese(statement: Statement) -> str:
    """The kinds that no decision names are given as they are written."""
    written = statement.format(()).partition("\n")[0].removesuffix(" {")
    match statement:
        case Frame():
            return _frame(statement)
        case Amendment():
            return _amendment(statement)
        case Rule(terms=terms, dependency=dependency):
            places = (
                f"{place}が{_name(term)}" for place, term in zip("ABC", terms, strict=True) if term != ROOT
            )
            return f"「AのBのC」で{'、'.join(places)}のとき、Aは{dependency.upper()}に係る。"
        case Relation(terms=(a, b, c), dependency=dependency, count=count):
            phrase, head = "の".join(_some([each]) for each in (a, b, c)), b if dependency == "b" else c
            return f"「{phrase}」で、{_name(a)}が{_name(head)}に係る用例が {count:,} 回ある。"
        case Collocation(left=left, right=right, count=count):
            return f"複合語の中で、{_name(left)}が{_name(right)}に係る用例が {count:,} 回ある。"
        case Ending(meanings=meanings):
            spelling = written.removeprefix("ending ").partition(":")[0]
            effect = f"{'、'.join(meanings)} の意味を加える" if meanings else "意味は加えない"
            return f"述語に続く「{spelling}」は述語末表現で、{effect}。"
        case WordDeclaration(word=word, standard=standard) if standard:
            return f"{_name(word)}は、辞書の「{standard}」の異表記である。"
        case WordDeclaration(word=word, pos=pos):
            return f"{_name(word)}は一語{f'の{pos}' * bool(pos)}である。"
        case Split(pieces=pieces):
            return f"「{''.join(pieces)}」は「{'」「'.join(pieces)}」に分かれる。"
        case Counter(word=word, exceptions=exceptions):
            readings = (
                f"{'末尾の' * each.at_end}{each.number}{word.text}は「{each.numeral}{each.counter}」"
                for each in exceptions
            )
            return f"数に続く{_name(word)}は助数辞である。" + f"{'、'.join(readings)}と読む。" * bool(
                exceptions
            )
        case Template():
            parts, _, structure = written.partition(": ")[2].rpartition(" -> ")
            shape = {"parallel": "並列", "flat": "平らな構造"}.get(structure, f"{structure} の構造")
            return f"複合語の中の「{parts}」という並びは、{shape}になる。"
        case Setting(name=name, values=values):
            return f"設定 {name} を {' '.join(values) or '空'} にする。"
    return f"記述「{written}」。"


def in_words(statement: Statement, language: Language) -> str:
    """What the statement means, for a reader who does not know its syntax."""
    if isinstance(statement, Preference):
        return statement.describe(language)
    return _japanese(statement) if language == "ja" else statement.describe()
