"""The treebanks that users have, for `eval`, `learn` and `diff`."""

import json
import re
import shutil

import pytest

from kakari import KakariError
from kakari.learn.preferences.learning import WeightedCorpus, collect
from kakari.readers.treebanks import parse_corpus, read_corpus
from kakari_kb import KnowledgeBase
from reading import SAMPLES, saved
from small_kbs import kakari, write_kb

pytestmark = pytest.mark.usefixtures("bundled_kb")

LABELS = {
    "analysed.knp": {"words", "phrases", "coordination", "cases"},
    "ipadic.cabocha": set(),
    "kyoto4.knp": {"words", "coordination"},
    "ud.conllu": set(),
}
TEXT = "乙は犬と猫について話すものとする。\n私の母の名前を（株）山田が New York で聞いた。\n"


def sample(name):
    return (SAMPLES / name).read_text("utf-8")


def first(content):
    return next(parse_corpus(content.split("\n"), "a"))


def links(sentence):
    return [(each.start, each.end, each.head, each.link) for each in sentence.bunsetsu]


@pytest.mark.parametrize("name", LABELS)
def test_each_format_gives_the_same_links_and_says_what_it_labels(name):
    (sentence,) = read_corpus(SAMPLES / name)
    assert (sentence.text, sentence.labels) == ("太郎は本を読んだ。", LABELS[name])
    assert links(sentence) == [(0, 3, 2, "D"), (3, 5, 2, "D"), (5, 9, -1, "D")]
    verb, *_, stop = sentence.bunsetsu[-1].words
    assert (verb.pos, verb.lemma, stop.pos) == ("動詞", "読む", "特殊")


@pytest.mark.parametrize("name", LABELS)
def test_eval_gives_only_the_figures_that_the_labels_bear(name):
    figures = json.loads(kakari("eval", SAMPLES / name, "--format", "json").out)
    assert set(figures.values()) == {100}
    assert ("attachment" in figures, "word_f1" in figures, "argument_f1" in figures) == (
        True,
        "words" in LABELS[name],
        "cases" in LABELS[name],
    )


@pytest.mark.parametrize(
    ("tags", "wanted"),
    [
        (None, [("ガ", 0), ("ヲ", 1)]),
        (
            "<述語項構造:読む/よむ:動2:ガ/O/太郎/0/0/4;ヲ/C/本/0/1/5;ニ/E/著者/2/-1/0;デ/O/家/1/0/3>",
            [("ガ", 0), ("ヲ", 1)],
        ),
        ('<rel type="ニ" target="太郎" sid="1" tag="0"/><格解析結果:読む:動1:ガ/N/太郎/0/0/1>', [("ニ", 0)]),
    ],
)
def test_the_cases_in_the_tags_of_knp(tags, wanted):
    content = sample("analysed.knp")
    assert (
        first(re.sub("<格解析結果[^>]*>", tags, content) if tags else content).phrases[-1].relations == wanted
    )


@pytest.mark.parametrize("format_", ["knp", "cabocha", "conllu"])
def test_our_own_output_reads_back_whole(format_, tmp_path):
    path = saved(tmp_path, "out", kakari("parse", TEXT, "--format", format_).out)
    figures = json.loads(kakari("eval", path, "--format", "json").out)
    assert {"dependency_f1": 100, "coordination_f1": 100, "no_phrase": 100}.items() <= figures.items()


def test_a_conjunct_that_hangs_leftwards_becomes_the_head():
    words = [
        ("犬", 4, "nsubj", "B"),
        ("と", 1, "case", "I"),
        ("猫", 1, "conj", "B"),
        ("いる", 0, "root", "B"),
    ]
    rows = [
        f"{number}\t{form}\t_\tX\t_\t_\t{head}\t{relation}\t_\tBunsetuBILabel={mark}|SpaceAfter=No"
        for number, (form, head, relation, mark) in enumerate(words, 1)
    ]
    assert links(first("\n".join(rows))) == [(0, 2, 1, "P"), (2, 3, 2, "D"), (3, 5, -1, "D")]


@pytest.fixture
def folder(tmp_path):
    for name in LABELS:
        (tmp_path / "bank" / name[0]).mkdir(parents=True)
        shutil.copy(SAMPLES / name, tmp_path / "bank" / name[0] / name.partition(".")[0])
    for name, content in {"README.md": "# 説明\n", "logo.png": b"\x89PNG\xff\xfe\x80", ".a.knp": "?"}.items():
        saved(tmp_path / "bank", name, content)
    return tmp_path / "bank"


def test_a_folder_is_read_in_order_without_its_other_files(folder):
    assert [each.id for each in read_corpus(folder)] == ["1", "", "950101003-001", "s1"]
    assert re.search(r"attachment +100.0 +n=8", kakari("eval", folder).out)
    saved(folder, "bad.knp", "雨だ。\n")
    assert "bad.knp:1: '雨だ。' is not a bunsetsu" in kakari("eval", folder).err


def test_learners_take_from_each_treebank_only_what_it_labels(folder, tmp_path):
    def examples(path):
        found = collect(KnowledgeBase(), [WeightedCorpus(read_corpus(path))], print)
        return {each.decision for each in found if len(each)}

    assert examples(SAMPLES / "ud.conllu") == examples(SAMPLES / "ipadic.cabocha") == {"boundary", "attach"}
    assert examples(folder) >= {"boundary", "attach", "case", "word"}
    result = kakari(
        "learn", "preferences", SAMPLES / "ud.conllu", "-o", tmp_path / "out", "--decision", "case"
    )
    assert ("case: not learned" in result.err, (tmp_path / "out" / "case.kkr").exists()) == (True, False)
    saved(folder, "phrases", kakari("parse", TEXT, "--format", "cabocha", "--classic").out)
    result = kakari("learn", "rules", folder, "-o", tmp_path / "rules.kkr", "--cutoffs", 1, 1, 1)
    assert (result.status, "1 labelled phrases" in (tmp_path / "rules.kkr").read_text("utf-8")) == (0, True)


def test_diff_reads_the_sentences_and_not_the_rows(folder, tmp_path):
    old, new = write_kb(tmp_path / "old"), write_kb(tmp_path / "new", "word 太郎は\n")
    unmarked = saved(tmp_path, "plain.conllu", re.sub(r"BunsetuBILabel=.\|", "", sample("ud.conllu")))
    for corpus in (SAMPLES / "ud.conllu", unmarked, folder):
        report = kakari("diff", old, new, "--corpus", corpus).out
        assert ("太郎は本を読んだ。" in report, "PROPN" in report) == (True, False)
    assert "plain.conllu:1: the sentence has no bunsetsu marks" in kakari("eval", unmarked).err


@pytest.mark.parametrize(
    ("name", "right", "wrong", "message"),
    [
        ("ud.conllu", "\tobj\t_", "\tobj", "a:5: .* ten columns"),
        ("ud.conllu", "\t5\tobj", "\t9\tobj", "a:1: a word's head is beyond"),
        ("ud.conllu", "3\t本", "4\t本", "a:5: word 3 or an empty line"),
        (
            "ipadic.cabocha",
            "本\t名詞,一般,*,*,*,*,本,ホン,ホン\tO",
            "本",
            "a:5: '本' is not a bunsetsu or a word",
        ),
        ("ipadic.cabocha", "EOS", "", "a:1: the last sentence has no EOS"),
        ("kyoto4.knp", "本 ほん * 名詞", "本 名詞", "a:6: .* is not a bunsetsu, phrase or morpheme"),
    ],
)
def test_a_damaged_treebank_is_refused_with_its_line(name, right, wrong, message):
    with pytest.raises(KakariError, match=message):
        first(sample(name).replace(right, wrong))
