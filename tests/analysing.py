"""Short ways to build an analyser and to state what it found."""

from kakari import Analyzer
from kakari.core.analysis import Analysis
from kakari.core.output.knp import knp_text
from kakari_kb import KnowledgeBase


def analyzer(*layers, below=None):
    """An analyser over these texts, the highest layer first, named layer0.kkr and so on."""
    kb = below or KnowledgeBase()
    for number, text in reversed(list(enumerate(layers))):
        kb = kb.with_text(text, file=f"layer{number}.kkr")
    return Analyzer(kb)


def as_knp(analyser, text, sentence_id="1"):
    """One sentence in KNP format."""
    pipeline = analyser._pipeline
    analysis = Analysis(pipeline.read(text))
    pipeline.analyse([analysis])
    return knp_text(analysis, sentence_id)


def texts(sentence):
    return [bunsetsu.text for bunsetsu in sentence.bunsetsu]


def morphemes(sentence):
    return [morpheme for bunsetsu in sentence.bunsetsu for morpheme in bunsetsu.morphemes]


def heads(sentence):
    """Each bunsetsu's text, and its head's."""
    return {each.text: sentence.bunsetsu[each.head].text for each in sentence.bunsetsu[:-1]}


def cases(sentence, lemma):
    """The case of each argument of the predicate with this dictionary form."""
    (predicate,) = (each for each in sentence.predicates if each.lemma == lemma)
    return {sentence.bunsetsu[each.bunsetsu].text: each.case for each in predicate.arguments}


def cited(result):
    """The file and line of every statement that the explanation names."""
    return {(reason.file, reason.line) for decision in result.decisions for reason in decision.reasons}


def assert_well_formed(sentence, text):
    """The bunsetsu, phrases and morphemes cover the text, and the links make one tree that does not cross."""
    assert sentence.text == text
    bunsetsu = sentence.bunsetsu
    if not bunsetsu:
        assert not any(char.isalnum() for char in text)
        return
    assert "".join(texts(sentence)) == text
    assert "".join(morpheme.text for each in bunsetsu for morpheme in each.morphemes) == text
    assert bunsetsu[-1].head == -1
    for place, each in enumerate(bunsetsu):
        assert text[each.start : each.end] == each.text
        assert all(text[morpheme.start : morpheme.end] == morpheme.text for morpheme in each.morphemes)
        assert "".join(text[phrase.start : phrase.end] for phrase in each.phrases) == each.text
        if each is not bunsetsu[-1]:
            assert place < each.head < len(bunsetsu)
            assert all(inner.head <= each.head for inner in bunsetsu[place + 1 : each.head])
