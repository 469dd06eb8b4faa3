import json
import random

import pytest

from small_kbs import kakari, write_kb


def test_check_reports_faults_of_every_kind_at_once(tmp_path):
    files = {"a.kkr": "class <人物>\nrule (<人間>, *, *: b)\nrule (", "b.yaml": "- word: 本\n- word: 本"}
    folder = write_kb(tmp_path / "kb", files)
    result = kakari("check", folder, "--format", "json")
    found = [json.loads(line) for line in result.out.splitlines()]
    assert [(each["code"], each["line"]) for each in found] == [("E301", 2), ("E101", 3), ("W501", 2)]
    assert (result.status, "Did you mean <人物>?" in found[0]["fix"]) == (1, True)
    assert kakari("check", folder).out.startswith(f"{folder / 'a.kkr'}:2:8: E301 unknown class <人間>\n")


def test_warnings_fail_only_when_strict(tmp_path):
    folder = write_kb(tmp_path / "kb", "word 本\nword 本")
    assert (kakari("check", folder).status, kakari("check", folder, "--strict").status) == (0, 1)


@pytest.mark.parametrize("word", ["私の母", "本を", "食べました", '"New York"', "母/ハハ", '""'])
def test_a_word_that_the_tokeniser_never_produces(tmp_path, word):
    assert (
        "main.kkr:1:"
        in kakari("check", write_kb(tmp_path / "kb", f"class <a>: {word}")).out.partition("W504")[0]
    )


@pytest.mark.parametrize(
    ("standard", "said"),
    [
        ("ならなら", "the dictionary has no ならなら"),
        ("なかった: 動詞", "It has なかった as 接尾辞, 形容詞."),
    ],
)
def test_a_variant_of_a_form_that_the_dictionary_lacks(tmp_path, standard, said):
    out = kakari("check", write_kb(tmp_path / "kb", f"word なん = なら: 動詞\nword なん = {standard}")).out
    assert (out.count("W504"), "main.kkr:2:" in out, said in out) == (1, True, True)


def test_words_compounds_predicates_and_terms_can_match(tmp_path):
    text = "class <a>: 母/はは 野球部 なれ 果て 入る ABC 私の母\nframe 勉強する.1 { ガ: 学生だ }\nword 私の母"
    assert kakari("check", write_kb(tmp_path / "kb", text), "--strict").out == ""


@pytest.mark.parametrize(
    "text",
    [
        "frame 飛び込む.1 { ガ: 猫 }\nframe 効果的だ.1 { ガ: 薬 }\nframe 簡素化する.1 { ヲ: 手順 }",
        "word モフる: 動詞\nframe モフる.1 { ヲ: 猫 }",
        "ending ざるを得ない: obligation\nsplit 私 | の母\ncounter ヶ国/かこく: 1 = いっ かこく",
    ],
)
def test_predicates_names_and_the_parts_of_endings_are_no_faults(tmp_path, text):
    assert kakari("check", write_kb(tmp_path / "kb", text), "--strict").out == ""


def test_random_bytes_give_diagnostics(tmp_path):
    rng = random.Random(0)
    files = {
        f"{number}.{rng.choice(['kkr', 'yaml'])}": bytes(rng.choices(range(rng.choice([128, 256])), k=99))
        for number in range(60)
    }
    result = kakari("check", write_kb(tmp_path / "kb", files))
    assert result.status == 1
    assert not set(result.out) & set("\0\x1b\x07")


def test_fmt_mends_layout_and_leaves_a_faulty_file(tmp_path):
    faulty = "word   本\nrule (".encode()
    folder = write_kb(tmp_path / "kb", {"a.kkr": faulty, "b.kkr": "word　これ　＃　注\r\n".encode("cp932")})
    assert kakari("fmt", "--check", folder / "b.kkr").status == 1
    assert b"\r" in (folder / "b.kkr").read_bytes()
    result = kakari("fmt", folder)
    assert (result.status, "a.kkr:2:7: E101" in result.err, (folder / "a.kkr").read_bytes()) == (
        1,
        True,
        faulty,
    )
    assert (folder / "b.kkr").read_text(encoding="utf-8") == "word これ  # 　注\n"
    assert kakari("fmt", "--check", folder / "b.kkr").status == 0


def test_init_writes_a_kb_that_passes_everything(tmp_path):
    assert kakari("init", tmp_path / "no").status == 0
    for command in (["check", "--strict"], ["fmt", "--check"], ["test"]):
        assert kakari(*command, tmp_path / "no").status == 0
    kakari("init", tmp_path / "bare", "--empty")
    assert (tmp_path / "bare/kb.yaml").read_text() == "format: 1\nname: bare\nextends: []\n"


def test_a_class_is_offered_for_a_part_of_its_name(tmp_path):
    files = {"a.kkr": "class <薬・嗜好品>", "learned/a.kkr": "class <薬・毒> in <薬・嗜好品>: 毒"}
    folder = write_kb(tmp_path / "kb", files)
    assert kakari("classes", "<薬>", "--kb", folder).err.endswith("Did you mean <薬・嗜好品>?")
    write_kb(folder, "rule (<薬>, *, *: b)")
    assert "Did you mean <薬・嗜好品>?" in kakari("check", folder).out


def test_the_files_for_git_survive_conversion(tmp_path):
    kakari("init", tmp_path / "a", "--empty")
    kakari("build", tmp_path / "a", "-o", tmp_path / "a.db")
    kakari("convert", tmp_path / "a.db", "--to", "dsl", "-o", tmp_path / "b")
    assert "/verdicts.kkr merge=union" in (tmp_path / "b/.gitattributes").read_text(encoding="utf-8")


def test_check_finds_a_merge_conflict_in_a_labelled_sentence(tmp_path):
    word = "雨 あめ 雨 名詞 6 普通名詞 1 * 0 * 0 NIL\n"
    files = {
        "labelled/a.knp": f"# S-ID:a\n* -1D\n+ -1D\n{word}EOS\n",
        "labelled/b.knp": f"# S-ID:b\n<<<<<<< HEAD\n* 1D\n=======\n* 2D\n>>>>>>> other\n{word}EOS\n",
    }
    result = kakari("check", write_kb(tmp_path / "kb", files), "--format", "json")
    (found,) = map(json.loads, result.out.splitlines())
    assert (result.status, found["code"], found["line"]) == (1, "E106", 2)
    assert found["file"].endswith("b.knp")
