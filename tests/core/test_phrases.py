"""`phrase` answers about the A of AのBのC, and only for such a phrase."""

import pytest

from analysing import analyzer
from kakari import NotAPhraseError


@pytest.mark.parametrize("dependency", "bc")
def test_a_word_before_a_is_not_taken_for_it(bundled_kb, dependency):
    phrase = analyzer(f"rule (男, 昔, 友達: {dependency})", below=bundled_kb).phrase("その男の昔の友達")
    assert (phrase.dependency, phrase.stage) == (dependency, "exceptional")
    assert phrase.sentence.bunsetsu[1].head == {"b": 2, "c": 3}[dependency]


@pytest.mark.parametrize("text", ["彼は私の本を読んだ", "私の本を読んだ", "その男の友達", "母の名前"])
def test_anything_else_is_refused(bundled, text):
    with pytest.raises(NotAPhraseError):
        bundled.phrase(text)
