"""Each reader gives the analysis of the clean text, and says where each sentence stood."""

import gzip
import zipfile

import pytest

from analysing import assert_well_formed, morphemes
from kakari.readers.documents import InputFormat, passages_of
from reading import SAMPLES, fields, parsed, readings, saved
from small_kbs import kakari, write_kb

pytestmark = pytest.mark.usefixtures("bundled_kb")

SAID = ["彼は昨日本を読んだ", "雨が降ったので家にいた。", "誰が来たの？", "母が来た。"]
# Each sample's options, and its sentences by the line on which they begin.
DOCUMENTS = {
    "reviews.csv": (
        ("--input-format", "csv", "--column", "本文"),
        [
            (2, "料理がおいしかった。"),
            (2, "部屋も広い。"),
            (3, "風呂が狭い。"),
            (4, '料金は1,000円で、"安く"なかった。'),
            (5, "駅が近い"),
            (6, "店が多い。"),
        ],
    ),
    "work.txt": (
        ("--input-format", "aozora"),
        [
            (13, "一"),
            (15, "彼は古い提灯を下げた。"),
            (15, "明日は倫敦へ行く。"),
            (16, "娘はそっと柿を挘った。"),
            (18, "毎晩酒場に寄る。"),
        ],
    ),
    "guide.md": (
        ("--input-format", "markdown"),
        [
            (5, "使い方"),
            (7, "新しいプリンターを買った。"),
            (8, "説明書を読む。"),
            (9, "値が変わるとrenderが動く。"),
            (15, "電源を入れる"),
            (16, "「開始」を押す"),
            (18, "名前"),
            (18, "説明"),
            (20, "紙"),
            (20, "紙を入れる。"),
            (22, "明日届く。"),
            (26, "蓋を閉める。"),
        ],
    ),
    "film.srt": (("--input-format", "srt"), list(zip((3, 8, 16, 17), SAID, strict=True))),
    "film.vtt": (("--input-format", "srt"), list(zip((11, 15, 21, 22), SAID, strict=True))),
    "wrapped.txt": (
        ("--unwrap",),
        [
            (1, "第一章　買い物"),
            (2, "先週の日曜日に駅前の店で新しいプリンターを買った。"),
            (3, "彼は「雨が降った。風も強い。」と言った。"),
            (4, "店員はNew Yorkから来た"),
            (6, "帰りに紙も買う"),
            (8, "・黒いインクを補充する"),
            (10, "・蓋を閉める"),
        ],
    ),
}


def texts(kind, content, unwrap=False):
    passages = passages_of(content.split("\n"), "file", InputFormat(kind, unwrap=unwrap))
    return [each.fault or each.text for each in passages]


def structure(data):
    return [(each["text"], each["head"], each["link"]) for each in data["bunsetsu"]], data["predicates"]


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_sentences_their_lines_and_their_analysis(name, bundled):
    options, wanted = DOCUMENTS[name]
    result = parsed(SAMPLES / name, *options)
    assert (result.status, result.err, fields(result, "line", "text")) == (0, "", wanted)
    for data in result.sentences:
        assert structure(data) == structure(bundled.parse(data["text"]).to_dict())


@pytest.mark.parametrize("name", DOCUMENTS)
def test_other_encodings_and_line_ends_give_the_same(name, tmp_path):
    text, options = (SAMPLES / name).read_text("utf-8"), DOCUMENTS[name][0]
    windows = text.replace("\n", "\r\n")
    forms = [
        windows.encode("cp932"),
        windows.encode("utf-16"),
        gzip.compress(text.rstrip().encode("utf-8-sig")),
    ]
    results = [parsed(saved(tmp_path, "copy", data), *options).out for data in forms]
    assert results == [parsed(SAMPLES / name, *options).out] * len(forms)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("reviews.csv", "--column"),
        ("work.txt", "--input-format aozora"),
        ("guide.md", "--input-format markdown"),
        ("film.srt", "--input-format srt"),
        ("film.vtt", "--input-format srt"),
        ("birds.juman", "--input-format juman"),
        ("ud.conllu", "kakari eval"),
        ("analysed.knp", "kakari eval"),
    ],
)
def test_a_file_read_as_plain_text_earns_one_hint_by_its_content(name, advice, tmp_path):
    content = (SAMPLES / name).read_text("utf-8")
    result = parsed(saved(tmp_path, "file", content), "--lines")
    assert (result.status, result.err.count("\n"), advice in result.err) == (0, 1, True)
    assert [each["text"] for each in result.sentences] == content.splitlines()


def test_hints_by_name_and_for_wrapped_lines_and_none_for_prose(tmp_path):
    assert "--column" in parsed(saved(tmp_path, "one.csv", "本文\n雨だ。\n")).err
    wrapped = saved(
        tmp_path, "a.txt", "雨が降った。彼は家\nで寝た。朝には晴れ\nた。母は傘を買いに\n行った。\n"
    )
    assert ("--unwrap" in parsed(wrapped).err, parsed(wrapped, "--unwrap").err) == (True, "")
    prose = "1,000円だ\n2,000円だ\n3,000円だ\n* 3D プリンター\n映画《タイタニック》を見た。\n"
    assert parsed(saved(tmp_path, "b.txt", prose)).err == ""


def test_ruby_is_the_reading():
    sentences = parsed(SAMPLES / "work.txt", "--input-format", "aozora").sentences
    assert {"提灯": "ちょうちん", "下げた": "さげた"}.items() <= readings(sentences[1]).items()
    assert "".join(readings(sentences[2]).values()) == "みょうにちはろんどんへいく。"
    assert readings(sentences[4])["酒場"] == "ばー"
    assert (
        readings(parsed(SAMPLES / "guide.md", "--input-format", "markdown").sentences[-2])["明日"]
        == "みょうにち"
    )


def test_ruby_does_not_outlast_its_place(tmp_path):
    path = saved(tmp_path, "a.txt", "明日《みょうにち》来る。明日来る。小説家《ものかき》だ。")
    first, second, third = map(readings, parsed(path, "--input-format", "aozora").sentences)
    assert (first["明日"], second["明日"] != "みょうにち") == ("みょうにち", True)
    assert "".join(third.values()) == "ものかきだ。"


def test_ruby_in_plain_text_is_a_reading_and_stays_in_the_text(bundled):
    text = "彼は古い提灯《ぼんぼり》を｜下《さ》げた。"
    sentence = bundled.parse(text, explain=True)
    assert_well_formed(sentence, text)
    lower = sentence.predicates[-1]
    assert (lower.lemma, [(each.case, each.noun) for each in lower.arguments]) == (
        "下げる",
        [("ガ", "彼"), ("ヲ", "提灯")],
    )
    words = {each.text: each for each in morphemes(sentence)}
    assert (words["提灯"].reading, words["《ぼんぼり》"].aside) == ("ぼんぼり", True)
    assert not any(each.aside for each in morphemes(bundled.parse("映画《タイタニック》を見た。")))


def test_an_aozora_work_is_read_from_its_zip_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "work.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("fig1.png", b"\x89PNG")
        archive.writestr("work.txt", (SAMPLES / "work.txt").read_text("utf-8").encode("cp932"))
    options, wanted = DOCUMENTS["work.txt"]
    assert fields(parsed(tmp_path / "work.zip", *options), "line", "text") == wanted
    cut = saved(tmp_path, "cut.zip", (tmp_path / "work.zip").read_bytes()[:200])
    assert "cut.zip: the archive cannot be unpacked" in parsed(cut, *options).err
    assert "XHTML" in parsed(saved(tmp_path, "work.html", '<?xml version="1.0"?>\n'), *options).err


@pytest.mark.parametrize(
    ("content", "wanted"),
    [
        ("一\n\n本文だ。", ["一", "本文だ。"]),
        ("題\n作者\n\n本文だ。\n\n底本：「題」\n入力：なし", ["本文だ。"]),
        (
            "題\n\n甲だ。\n底本：甲\nボランティアの皆さんです。\n\n題\n\n乙だ。\n底本：乙",
            ["甲だ。", "乙だ。"],
        ),
        ("※［＃「口＋世」、U+546D、12-3］と※［＃「木＋何」、135-7］", ["呭と※"]),
        ("挘［＃「※［＃「てへん＋劣」、第3水準1-84-77］」に傍点］る", ["挘る"]),
        ("本※［＃始め二重山括弧、1-1-52］だい※［＃終わり二重山括弧、1-1-53］", ["本《だい》"]),
        ("〔cafe'〕でいろ／＼〔話す〕", ["caféでいろ〳〵〔話す〕"]),
        ("城［＃割り注］今はない［＃割り注終わり］へ行く［＃閉じない", ["城（今はない）へ行く［＃閉じない"]),
    ],
)
def test_aozora_notation(content, wanted):
    assert texts("aozora", content) == wanted


@pytest.mark.parametrize(
    ("content", "wanted"),
    [
        ("一行目  \n二行目、  \n続き<br>三行目", ["一行目", "二行目、続き", "三行目"]),
        ("`a.b()`と\\*と&amp;と2 ** 3", ["`a.b()`と*と&と2 ** 3"]),
        (":::note\n注意する。\n:::\n\n    読まない", ["注意する。"]),
        ("> [!NOTE]\n> 注意する。", ["注意する。"]),
        ("<details><summary>題</summary>\n中身\n</details>\n<script>読まない</script>", ["題", "中身"]),
    ],
)
def test_markdown_as_sites_write_it(content, wanted):
    assert texts("markdown", content) == wanted


def test_a_subtitle_has_its_time_for_an_id():
    for name in ("film.srt", "film.vtt"):
        ids = [each["id"] for each in parsed(SAMPLES / name, "--input-format", "srt").sentences]
        assert ids == ["00:00:01.000", "00:00:03.000", "00:01:06.000", "00:01:06.000"]


def test_unwrap_joins_cues_and_scrolling_captions_are_read_once():
    cues = "WEBVTT\n\n00:01.000 --> 00:02.000\n \n彼は<00:01.500><c>本を</c>\n\n"
    cues += "00:02.000 --> 00:03.000\n彼は本を\n読んだ。\n"
    assert (texts("srt", cues), texts("srt", cues, True)) == (["彼は本を", "読んだ。"], ["彼は本を読んだ。"])


@pytest.mark.parametrize("timing", ["00:00:03,000 -> 00:00:04,000", "00:00:03 --> 00:00:04"])
def test_a_damaged_cue_is_reported_and_the_others_are_read(timing, tmp_path):
    content = (SAMPLES / "film.srt").read_text("utf-8").replace("00:00:03,000 --> 00:00:04,000", timing)
    result = parsed(saved(tmp_path, "a.srt", content), "--input-format", "srt")
    assert [each["text"] for each in result.sentences] == [SAID[0], "家にいた。", *SAID[2:]]
    assert (result.status, "a.srt:8: " in result.err) == (1, True)
    assert "not subtitles" in parsed(SAMPLES / "guide.md", "--input-format", "srt").err


def test_juman_input_keeps_its_ids_and_reports_its_errors(tmp_path):
    bird = (SAMPLES / "birds.juman").read_text("utf-8")
    path = saved(tmp_path, "a.juman", f"# ERROR\nEOS\n{bird}# S-ID:doc-8 ERROR: too long\nEOS\n")
    result = kakari("parse", "-i", path, "--input-format", "juman", "--format", "knp")
    assert (result.status, result.out.count("EOS"), result.out.split()[1]) == (1, 1, "S-ID:doc-7")
    assert [line.partition("a.juman")[2] for line in result.err.splitlines()] == [
        ":1: Juman++ could not analyse this sentence: ERROR",
        ":9: Juman++ could not analyse the sentence doc-8: ERROR: too long",
    ]
    assert fields(parsed(path, "--input-format", "juman"), "id", "line") == [("doc-7", 3)]


def test_options_that_do_not_go_together():
    for options in (("--input-format", "srt", "--column", "a"), ("--input-format", "aozora", "--unwrap")):
        assert kakari("parse", "雨", *options).status == 2
    assert kakari("diff", "a", "b", "--unwrap").status == 2


def test_the_other_commands_read_documents_too(tmp_path):
    table = saved(tmp_path, "a.csv", "id,句,語\nx,私の母の名前,歩行者通路\n")
    phrase = kakari("phrase", "-i", table, "--column", "句", "--id-column", "id", "--format", "json")
    assert phrase.out.startswith('{"id": "x", "line": 2, "text": "私の母の名前", "dependency": "b"')
    assert kakari("compound", "-i", table, "--column", "語").out == "# line 2\n[[歩行 者] 通路]\n"
    old, new = write_kb(tmp_path / "old"), write_kb(tmp_path / "new", "rule (私, 母, 名前: c)\n")
    report = kakari("diff", old, new, "--corpus", table, "--column", "句").out
    assert ("私の母の名前" in report, "歩行者" in report) == (True, False)
    counting = ("--column", "本文", "--jobs", 1, "--work-dir", tmp_path / "work", "-o", tmp_path / "out")
    assert (
        "counted 6 sentences"
        in kakari("learn", "frames", SAMPLES / "reviews.csv", *counting, "--kb", old).err
    )
