import json

import conllu
import pytest
import rhoknp
from rich.cells import cell_len

from analysing import analyzer, as_knp
from kakari import Decision
from kakari.formats import cabocha, json_lines, tree
from kakari.formats import conllu as conllu_format
from kakari.units.drawing import draw

FRAME = "frame 読む.read {\n ガ agent: 彼\n ヲ: 本\n}\nset coordinate.keys: と\nset coordinate.threshold: 1"


@pytest.fixture(scope="module")
def sentence():
    return analyzer(FRAME).parse("彼は Python の本と詩を読む。")


def test_json_has_the_fixed_keys(sentence):
    data = json.loads(json_lines.write(sentence, "1"))
    assert data == sentence.to_dict()
    fixed = {"text": "彼は ", "start": 0, "end": 3, "head": 4, "link": "D", "reasons": []}
    assert fixed.items() <= data["bunsetsu"][0].items()
    assert [(each["head"], each["link"]) for each in data["bunsetsu"][2:]] == [(3, "P"), (4, "D"), (-1, "D")]
    keys = ("bunsetsu", "case", "role", "noun", "linked")
    arguments = [(0, "ガ", "agent", "彼", True), (2, "ヲ", None, "本", False), (3, "ヲ", None, "詩", True)]
    assert data["predicates"] == [
        {
            "bunsetsu": 4,
            "lemma": "読む",
            "frame": "読む.read",
            "negated": False,
            "past": False,
            "voice": "active",
            "modality": [],
            "arguments": [dict(zip(keys, each, strict=True)) for each in arguments],
        }
    ]


def test_json_is_one_line_whatever_the_text():
    line = json_lines.write(analyzer().parse("前\u2028中\x85後\n"), "1")
    assert len(line.splitlines()) == 1
    assert json.loads(line)["text"] == "前\u2028中\x85後\n"


def test_rhoknp_reads_the_links_and_cases(sentence):
    loaded = rhoknp.Sentence.from_knp(as_knp(analyzer(FRAME), sentence.text, "7-1"))
    assert [phrase.parent_index for phrase in loaded.phrases] == [4, 3, 3, 4, -1]
    assert loaded.phrases[2].dep_type.value == "P"
    tags = loaded.base_phrases[-1].rel_tags
    assert [(tag.type, tag.target, tag.sid) for tag in tags][:2] == [("ガ", "彼", "7-1"), ("ヲ", "本", "7-1")]
    assert loaded.base_phrases[tags[1].base_phrase_index].text == "本と"
    verb = loaded.morphemes[-2]
    assert (verb.pos_id, verb.conjtype, verb.conjtype_id, verb.conjform_id) == (2, "子音動詞マ行", 9, 2)


def test_the_conllu_package_reads_a_tree_that_restores_the_text(sentence):
    (words,) = conllu.parse(conllu_format.write(sentence, "1"))
    root = words.to_tree()
    assert (root.token["form"], root.token["misc"]["Frame"]) == ("読む", "読む.read")
    assert {child.token["form"]: child.token["deprel"] for child in root.children} == {
        "彼": "nsubj",
        "詩": "obj",
        "。": "punct",
    }
    assert "".join(word["form"] + " " * ("SpaceAfter" not in word["misc"]) for word in words) == sentence.text


def test_cabocha():
    assert cabocha.write(analyzer().parse("小鳥が飛ぶ"), "1").split("\n") == [
        "* 0 1D 0/1 0.000000",
        "小鳥\t名詞,普通名詞,*,*,小鳥,ことり,*",
        "が\t助詞,格助詞,*,*,が,が,*",
        "* 1 -1D 0/0 0.000000",
        "飛ぶ\t動詞,*,子音動詞バ行,基本形,飛ぶ,とぶ,*",
        "EOS",
        "",
    ]


def test_each_line_of_the_tree_ends_above_the_last_cell_of_its_head(sentence):
    rows = list(tree.draw(sentence))
    ends = [
        cell_len(row.partition(each.text.strip())[0] + each.text.strip())
        for row, each in zip(rows, sentence.bunsetsu, strict=True)
    ]
    for row, each in zip(rows[:-1], sentence.bunsetsu, strict=False):
        corner = min(row.index(char) for char in "┐┤" if char in row)
        assert cell_len(row[: corner + 1]) == ends[each.head]
    assert "─P─" in rows[2]
    assert rows[0].endswith("ガ (agent)")


def test_the_tree_passes_no_control_character_to_the_terminal():
    assert "\x1b" not in tree.write(analyzer().parse("赤\x1b[31mを見る", explain=True), "1")


@pytest.fixture(scope="module")
def clause():
    """A predicate with every feature, over three bunsetsu."""
    return analyzer().parse("乙は本を読まれなかったものとする。", explain=True)


def test_json_has_the_features(clause):
    data = clause.to_dict()
    wanted = {"lemma": "読む", "negated": True, "past": True, "voice": "passive", "modality": ["obligation"]}
    assert wanted.items() <= data["predicates"][0].items()
    assert [each["auxiliary"] for each in data["bunsetsu"]] == [False, False, False, True, True]


def test_rhoknp_reads_the_features(clause):
    features = rhoknp.Sentence.from_knp(as_knp(analyzer(), clause.text)).base_phrases[2].features
    assert dict(features) == {
        "正規化代表表記": "読む/よむ",
        "格解析結果": "読む:動0:ガ/N/乙/0/0/1;ヲ/C/本/1/0/1",
        "述語名": "読む",
        "否定表現": True,
        "時制": "過去",
        "態": "受動",
        "モダリティ-評価": "強",
    }


def test_the_conllu_root_is_the_content_word(clause):
    root = conllu.parse(conllu_format.write(clause, "1"))[0].to_tree()
    assert root.token["form"] == "読ま"
    assert root.token["feats"] == {"Polarity": "Neg", "Tense": "Past", "Voice": "Pass"}
    assert (root.token["misc"]["Predicate"], root.token["misc"]["Modality"]) == ("読む", "obligation")
    relations = {child.token["form"]: child.token["deprel"] for child in root.children}
    assert {"乙": "nsubj", "本": "obj", "する": "aux"}.items() <= relations.items()


def test_conllu_has_the_causative_passive_in_misc():
    (words,) = conllu.parse(conllu_format.write(analyzer().parse("待たせられる"), "1"))
    assert (words[0]["feats"], words[0]["misc"]["Voice"]) == (None, "causative-passive")


def test_the_tree_and_the_svg_show_the_name_and_features(clause):
    caption = "読む (negated, past, passive, obligation)"
    assert list(tree.draw(clause))[2].endswith(caption)
    assert caption in draw(clause)
    assert "乙は is the ガ of 読む" in draw(clause)


def test_an_ending_of_the_base_grammar_takes_one_line_of_the_explanation(clause):
    lines = [line for line in tree.explain(clause.decisions) if "base/endings" in line]
    assert len(lines) == 4
    assert lines[-1].startswith("ending ものとする: ものとする (obligation)  ")


def test_the_explanation_leaves_out_a_clear_word():
    clear, close = (Decision("word", 0, 1, "本", "ほん", "もと", margin) for margin in (9.0, 0.5))
    assert [line[:4] for line in tree.explain([clear, close]) if line] == ["word", "Clea"]
