"""The bundled KB stays as accurate as it was on the model-labelled sentences of `sentences/`.

They are tidier than real text, so the figures show a fall, and are no estimate of accuracy.
"""

import pytest

from accuracy.figures import measure
from accuracy.labels import read_sentence, read_sentences
from analysing import analyzer
from kakari import Analyzer

# In percent. Each is about one point below what was measured, and three where there are under 300 items.
FLOORS = {
    "bunsetsu_f1": 98.4,
    "attachment": 95.3,
    "coordination_f1": 81.5,
    "topic_case": 83.0,
    "clause_case": 81.6,
}


def fallen(figures):
    return {name for name, floor in FLOORS.items() if figures[name] < floor}


def test_the_bundled_kb_is_above_every_floor(bundled):
    figures = measure(bundled, read_sentences())
    assert not fallen(figures), f"measured: {figures}"


def test_a_kb_without_its_attach_preferences_is_below_the_floor(bundled_kb):
    spoiled = bundled_kb.without(entry.id for entry in bundled_kb.preferences("attach"))
    assert "attachment" in fallen(measure(Analyzer(spoiled), read_sentences()))


def test_the_figures_count_each_disagreement():
    parser = analyzer("""
        require attach: from.word = 彼, to.word = 読む
        require attach: from.word = 買う, to.word = 本
        require attach: from.word = 本, to.word = 雑誌
        require coordinate: from.word = 本
        require case: noun.word = 彼|本, case = ガ
    """)
    labelled = read_sentence("彼は>読む:ガ 買った>雑誌^ヲ 本と& 雑誌を 読む。")
    assert measure(parser, [labelled]) == {
        "bunsetsu_f1": 100,
        "attachment": 75,
        "coordination_f1": 100,
        "topic_case": 100,
        "clause_case": 0,
    }


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("彼は>書く 本を 読む", "names 0 later"),
        ("彼は>読 読んで 読む", "names 2 later"),
        ("彼は>本を 厚い>読む 本を 読む", "crosses"),
        ("彼は:ガ>読む 本を 読む", "badly written"),
    ],
)
def test_a_slip_in_the_labels_is_refused(line, complaint):
    with pytest.raises(ValueError, match=complaint):
        read_sentence(line)
