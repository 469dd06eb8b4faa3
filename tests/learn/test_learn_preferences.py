"""`kakari learn preferences` and `kakari eval`, on a small model-labelled corpus."""

import json
from itertools import product

import pytest

import kakari
from analysing import analyzer, as_knp, cases, heads
from small_kbs import kakari as command
from small_kbs import write_kb

PEOPLE, THINGS = ("母", "兄", "先生", "友達"), ("本", "手紙", "記事")
# The convention to be learned, which the engine without knowledge does not follow: は passes a clause.
TEACHER = "require attach: from.particle = は, to.final\nrequire case: noun.particle = は, case = ガ"
CROSSING = (
    "# S-ID:crossing\n"
    + "".join(f"* {head}D\n+ {head}D\n本 ほん 本 名詞 6 普通名詞 1 * 0 * 0 NIL\n" for head in (2, 3, 3, -1))
    + "EOS\n"
)


@pytest.fixture
def corpus(tmp_path):
    teacher = analyzer(TEACHER)
    texts = [
        f"{who}{particle}書いた{thing}を読んだ。" for who, particle, thing in product(PEOPLE, "はが", THINGS)
    ]
    path = tmp_path / "gold.knp"
    path.write_text("".join(as_knp(teacher, text, str(n)) for n, text in enumerate(texts * 6)), "utf-8")
    return path


@pytest.fixture
def kb(tmp_path):
    (tmp_path / "kb").mkdir()
    (tmp_path / "kb" / "kb.yaml").write_text("format: 1\nname: own\nextends: []\n")
    return tmp_path / "kb"


def test_learning_carries_over_to_new_words_and_eval_measures_it(run_kakari, corpus, kb):
    def figures():
        return json.loads(run_kakari("eval", corpus, "--kb", kb, "--format", "json").stdout)

    # One of the six links in each pair of sentences is wrong, and so is the case of that topic.
    assert {"attachment": 83.3, "bunsetsu_f1": 100.0, "topic_case": 0.0}.items() <= figures().items()
    assert run_kakari("learn", "preferences", corpus, "--kb", kb, "-o", kb / "learned").returncode == 0
    assert {"attachment": 100.0, "bunsetsu_f1": 100.0, "topic_case": 100.0}.items() <= figures().items()
    learned = kakari.load(kb)
    assert heads(learned.parse("姉は買った服を着た。"))["姉は"] == "着た。"
    assert heads(learned.parse("姉が買った服を着た。"))["姉が"] == "買った"
    assert run_kakari("fmt", "--check", kb).returncode == 0


def test_the_output_is_within_budget_and_the_same_in_every_process(run_kakari, corpus, kb, tmp_path):
    for seed in "12":
        options = ("--kb", kb, "-o", tmp_path / seed, "--budget", 200)
        run_kakari("learn", "preferences", corpus, *options, env={"PYTHONHASHSEED": seed})
    first, second = (
        {path.name: path.read_text("utf-8") for path in (tmp_path / seed).iterdir()} for seed in "12"
    )
    assert first == second
    assert 50 < "".join(first.values()).count("\nprefer ") <= 200


def test_amending_learns_from_more_data_in_a_few_lines(run_kakari, corpus, kb):
    learn = ("learn", "preferences", corpus, "--kb", kb, "-o", kb / "learned", "--decision", "attach")
    run_kakari(*learn)
    before = (kb / "learned" / "attach.kkr").read_text("utf-8").splitlines()
    text = "店で書いた本を読んだ。"
    wanted = ({"書いた", "読んだ。"} - {heads(kakari.load(kb).parse(text))["店で"]}).pop()
    teacher = analyzer(f"require attach: from.particle = で, to.word = {wanted.rstrip('。')}")
    corpus.write_text(corpus.read_text("utf-8") + as_knp(teacher, text, "new") * 30, "utf-8")
    assert run_kakari(*learn, "--amend", 5).returncode == 0
    after = (kb / "learned" / "attach.kkr").read_text("utf-8").splitlines()
    assert 1 <= len([line for line in after if line.startswith("prefer") and line not in before]) <= 5
    assert len([line for line in before if line not in after]) <= 5
    assert heads(kakari.load(kb).parse(text))["店で"] == wanted


@pytest.mark.parametrize(("weight", "head"), [(20, "書いた"), (0.05, "読んだ。")])
def test_of_two_corpora_that_disagree_the_heavier_is_followed(corpus, kb, tmp_path, weight, head):
    text, parsed = "母は書いた本を読んだ。", tmp_path / "parsed.knp"
    parsed.write_text(
        as_knp(analyzer("require attach: from.particle = は, to.word = 書く"), text) * 18, "utf-8"
    )
    options = ("--kb", kb, "-o", kb / "learned", "--decision", "attach")
    result = command("learn", "preferences", corpus, "--parsed", parsed, "--weight", parsed, weight, *options)
    assert (result.status, heads(kakari.load(kb).parse(text))["母は"]) == (0, head)


def test_another_parsers_output_teaches_only_links_and_hidden_cases(corpus, kb):
    learn = ("learn", "preferences", "--parsed", corpus, "--kb", kb, "-o", kb / "learned")
    assert command(*learn).status == 0
    assert {path.stem for path in (kb / "learned").iterdir()} == {"attach", "coordinate", "case"}
    assert "relation = dependent, noun.marker = " not in (kb / "learned" / "case.kkr").read_text("utf-8")
    assert command(*learn, "--decision", "word").status == 2
    assert "not among the corpora" in command(*learn, "--weight", "other.knp", 2).err


def test_examples_on_disk_give_the_same_preferences(corpus, kb, tmp_path, monkeypatch):
    def learned(folder):
        command("learn", "preferences", corpus, "--kb", kb, "-o", tmp_path / folder)
        return {path.name: path.read_text("utf-8") for path in (tmp_path / folder).iterdir()}

    in_memory = learned("memory")
    monkeypatch.setattr("kakari.learn.preferences.shelf.MOST_BYTES_IN_MEMORY", 100)
    monkeypatch.setattr("kakari.learn.preferences.choices._ROWS_IN_A_CHUNK", 50)
    assert learned("disk") == in_memory != {}


def test_in_a_kb_that_extends_another_only_corrections_are_learned(corpus, kb, tmp_path):
    command("learn", "preferences", corpus, "--kb", kb, "-o", kb / "learned")
    own, text = write_kb(tmp_path / "field", extends=["../kb"]), "店で書いた本を読んだ。"
    wanted = ({"書いた", "読んだ。"} - {heads(kakari.load(kb).parse(text))["店で"]}).pop()
    teacher = analyzer(f"require attach: from.particle = で, to.word = {wanted.rstrip('。')}")
    corpus.write_text(as_knp(teacher, text) * 100, "utf-8")
    result = command("learn", "preferences", corpus, "-o", own / "learned", "--decision", "attach")
    assert "attach: of 40 choices held out, 20 were right without the corrections, and 40 with" in result.err
    assert 1 <= (own / "learned" / "attach.kkr").read_text("utf-8").count("\nprefer ") <= 25
    corrected = kakari.load(own)
    assert heads(corrected.parse(text))["店で"] == wanted
    assert heads(corrected.parse("姉は買った服を着た。"))["姉は"] == "着た。"


def test_a_lone_disagreement_is_corrected_for_its_own_words_alone(corpus, kb, tmp_path):
    command("learn", "preferences", corpus, "--kb", kb, "-o", kb / "learned")
    own, text = write_kb(tmp_path / "field", extends=["../kb"]), "姉は買った服を着た。"
    learn = ("learn", "preferences", corpus, "-o", own / "learned", "--decision", "attach")
    assert "attach: the corpus calls for no correction" in command(*learn).err
    assert not (own / "learned").exists()
    teacher = analyzer("require attach: from.particle = は, to.word = 買う")
    corpus.write_text(corpus.read_text("utf-8") + as_knp(teacher, text), "utf-8")
    assert command(*learn).status == 0
    assert (own / "learned" / "attach.kkr").read_text("utf-8").count("\nprefer ") == 2
    corrected = kakari.load(own)
    assert heads(corrected.parse(text))["姉は"] == "買った"
    assert heads(corrected.parse("弟は買った服を着た。"))["弟は"] == "着た。"


def test_amending_works_in_a_kb_that_has_learned_nothing_yet(corpus, kb):
    assert command("learn", "preferences", corpus, "-o", kb / "learned", "--amend", 5).status == 0
    assert heads(kakari.load(kb).parse("姉は買った雑誌を読んだ。"))["姉は"] == "読んだ。"


def test_25_sentences_add_little_to_the_bundled_kb_and_spoil_nothing(bundled, corpus, tmp_path):
    field = tmp_path / "field"
    command("init", field)
    corpus.write_text(
        "".join(f"{each}EOS\n" for each in corpus.read_text("utf-8").split("EOS\n")[:25]), "utf-8"
    )
    assert command("learn", "preferences", corpus, "-o", field / "learned").status == 0
    assert sum(path.read_text("utf-8").count("\nprefer ") for path in field.glob("learned/*.kkr")) < 100
    text = "象は鼻が長い。"
    assert cases(kakari.load(field).parse(text), "長い") == {"象は": "ガ２", "鼻が": "ガ"}


def test_a_faulty_tree_is_reported_and_skipped(run_kakari, corpus, kb):
    corpus.write_text(CROSSING + corpus.read_text("utf-8"), "utf-8")
    result = run_kakari(
        "learn", "preferences", corpus, "--kb", kb, "-o", kb / "learned", "--decision", "attach"
    )
    assert (result.returncode, "gold.knp:1: skipped, since links cross" in result.stderr) == (0, True)
    assert [path.name for path in (kb / "learned").iterdir()] == ["attach.kkr"]


def test_a_hand_written_file_is_never_replaced(run_kakari, corpus, kb):
    (kb / "attach.kkr").write_text("# mine\n")
    result = run_kakari("learn", "preferences", corpus, "--kb", kb, "-o", kb)
    assert (result.returncode, (kb / "attach.kkr").read_text()) == (1, "# mine\n")
    assert "no learner wrote this file" in result.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [("雨が降る。\n", "gold.knp:1: '雨が降る。' is not"), ("", "no sentence"), (CROSSING[:-4], "has no EOS")],
)
def test_a_file_that_is_no_corpus(run_kakari, corpus, kb, text, message):
    corpus.write_text(text, "utf-8")
    result = run_kakari("eval", corpus, "--kb", kb)
    assert (result.returncode, message in result.stderr) == (1, True)
