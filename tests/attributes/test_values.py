"""Every attribute has the value that its table says, as the author of a statement would see it."""

import pytest

from attributes.notation import CLASSES, Table, condition, values
from attributes.tables import TABLES
from kakari import Analyzer
from kakari_kb import KnowledgeBase

# Every statement also asks for these attributes, so that it can hold of its table's option alone.
IDENTIFYING = {
    "sentence_end": ["mark"],
    "word": ["surface", "lemma", "reading", "subpos", "source"],
    "boundary": ["prev.surface", "next.surface"],
    "ending": ["ending", "meaning"],
    "predicate": ["own.lemma"],
    "attach": ["from.lemma", "to.lemma"],
    "coordinate": ["from.lemma", "to.lemma"],
    "case": ["case", "noun.lemma", "verb.lemma"],
    "omitted": ["case", "noun.lemma", "verb.lemma"],
    "phrase_boundary": ["prev.lemma", "next.lemma"],
    "bracket": ["from.core", "to.core"],
}
# Enough for one statement to outweigh the base grammar, the dictionary's costs and any frame.
WEIGHT = 1000
# A word that is in no table.
UNUSED = "該当なし"


def knowledge(table):
    """A learned statement makes a decision go by weights, as it does in the bundled KB."""
    learned = "prefer attach +10: distance = 1\n"
    if table.decision in ("boundary", "coordinate", "case", "phrase_boundary", "bracket"):
        learned += f"prefer {table.decision} -1: {IDENTIFYING[table.decision][-1]} = {UNUSED}\n"
    kb = KnowledgeBase().with_text(learned, file="learned.kkr", learned=True)
    return kb.with_text(CLASSES + table.given, file="given.kkr")


def conditions(table, *names):
    asked = dict.fromkeys([*IDENTIFYING[table.decision], *names])
    return ", ".join(condition(table.decision, name, table.values[name]) for name in asked)


def with_probes(table):
    """The KB with a statement for each value, and the attribute that each statement's id stands for."""
    first, *others = IDENTIFYING[table.decision]
    names = [first, *(name for name in table.values if name not in (first, *others))]
    text = "".join(f"prefer {table.decision} +{WEIGHT}: {conditions(table, name)}\n" for name in names)
    kb = knowledge(table).with_text(text, file="probes.kkr")
    return kb, {entry.id: names[entry.line - 1] for entry in kb.written(0)}


def decide(kb, table):
    """The table's decision, and the sentence that it is in."""
    analyzer = Analyzer(kb)
    if table.decision == "sentence_end":
        sentences = list(analyzer.parse_text(table.text, explain=True))
    else:
        sentences = [analyzer.parse(table.text, explain=True)]
    made = [(each, own) for own in sentences for each in own.decisions if each.kind == table.decision]
    found = [pair for pair in made if pair[0].subject == table.subject]
    assert found, f"no decision about {table.subject}, only about {[each.subject for each, _ in made]}"
    return found[0]


def outcome(decision, sentence):
    """What the parse shows of the decision. An explanation may be worked out apart from the parse."""
    phrases = [phrase for each in sentence.bunsetsu for phrase in each.phrases]
    own = next(each for each in sentence.bunsetsu if each.start <= decision.start < each.end)
    if decision.kind in ("boundary", "phrase_boundary"):
        units = sentence.bunsetsu if decision.kind == "boundary" else phrases
        return ["split" if any(decision.start < each.start < decision.end for each in units) else "join"]
    if decision.kind == "word":
        (word,) = (each for each in own.morphemes if each.start == decision.start)
        return [f"{word.text} ({word.pos})", f"{word.text} ({word.pos}, {word.lemma})"]
    if decision.kind == "coordinate":
        return ["coordination" if own.link == "P" else "modification"]
    if decision.kind == "bracket":
        texts = [sentence.text[each.start : each.end] for each in own.phrases]
        return [f"{text} → {texts[each.head]}" for text, each in zip(texts[:-1], own.phrases, strict=False)]
    return [decision.winner]


def unmet(table, decision, probes):
    return [f"{name}={table.values[name]}" for id, name in probes.items() if id not in decision.used]


@pytest.mark.parametrize(
    "table", TABLES, ids=lambda table: f"{table.decision}: {table.subject}: {table.option}"
)
def test_an_option_has_the_values_in_its_table(table):
    kb, probes = with_probes(table)
    decision, sentence = decide(kb, table)
    assert unmet(table, decision, probes) == []
    assert table.option in outcome(decision, sentence)

    # Against this weight the option wins only if every statement counts in its score too.
    against = WEIGHT * (len(probes) - 0.5)
    counterweight = f"prefer {table.decision} -{against}: {conditions(table)}, {always(table)}"
    assert table.option in outcome(*decide(kb.with_text(counterweight), table))


def always(table):
    """A condition that always holds. Without it the counterweight would have a probe's id, and hide it."""
    name = next(name for name in IDENTIFYING[table.decision] if name != "case")
    return f"{name} != {UNUSED}"


@pytest.mark.parametrize("decision", IDENTIFYING)
def test_a_wrong_value_is_noticed(decision):
    table = next(each for each in TABLES if each.decision == decision)
    name = next(
        name for name, value in table.values.items() if value != "-" and name not in IDENTIFYING[decision]
    )
    table = table._replace(values=table.values | {name: "-"})
    kb, probes = with_probes(table)
    assert unmet(table, decide(kb, table)[0], probes) == [f"{name}=-"]


def test_a_hint_with_a_colon_can_be_asked_for():
    expected = values("prev.surface=母 next.surface=が prev.hint=漢字読み:訓")
    table = Table("boundary", "母が来た", "母|が", "split", expected)
    kb, probes = with_probes(table)
    assert unmet(table, decide(kb, table)[0], probes) == []
