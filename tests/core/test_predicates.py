"""What the bundled KB makes of everyday predicates. The right values are model-labelled."""

import pytest

from analysing import analyzer, cases, heads

# A sentence, and then the name and all the features of its last predicate.
THROUGH_ENDINGS = """
彼は英語を話すことができる。 話す possible
予約を取り消すことはできません。 取り消す negated possible
会場に入ることができなかった。 入る negated past possible
薬を飲まなければならない。 飲む obligation
書類を出さなくてはいけません。 出す obligation
朝まで待たなければならなかった。 待つ past obligation
代理人は成年者でなければならない。 成年者だ obligation
計画を改めざるを得ない。 改める obligation
もう帰らなきゃ。 帰る obligation
もう帰らなきゃなんない。 帰る obligation
早く行かなあかん。 行く obligation
生で食べたらあかん。 食べる prohibition
理由が分からへん。 分かる negated
昨日は行かへんかった。 行く negated past
誰も知らんかった。 知る negated past
雨が降っとる。 降る progressive
魚はまだ生きとった。 生きる past progressive
本を読んどる。 読む progressive
先に言っとく。 言う preparation
宿題やっといて。 やる preparation
声を聞きとる。 聞きとる
明日は雨だべ。 雨だ conjecture
そろそろ行くべ。 行く volition
一度食べてみませんか。 食べる attempt invitation
診てもらえませんかね。 診る request
基準を遵守すること。 遵守する command
ここで写真を撮ってはいけない。 撮る prohibition
秘密を漏らしてはならない。 漏らす prohibition
それに触っちゃだめ。 触る prohibition
乙は情報を管理するものとする。 管理する obligation
当社は責任を負わないものとします。 負う negated obligation
設定を変える必要があります。 変える obligation
品質を保証するものではありません。 保証する negated
明日は雨が降るかもしれない。 降る conjecture
電車が遅れたかもしれません。 遅れる past conjecture
犯人は彼に違いない。 彼だ conjecture
子供が庭で遊んでいる。 遊ぶ progressive
財布を落としてしまった。 落とす past completion
早く寝たほうがいい。 寝る advice
京都に住んだことがある。 住む experience
仕様は変更されることがあります。 変更する passive occasional
明日は来なくてもいい。 来る negated permission
雪が降りそうだ。 降る appearance
雪が降るそうだ。 降る hearsay
本を読み始めた。 読む past inception
英語が話せる。 話す possible
糸が切れた。 切れる past
"""
DERIVED = """
この方法は効果的だ。 効果的だ
その説明は非科学的だった。 非科学的だ past
手順を簡素化した。 簡素化する past
通信は暗号化されている。 暗号化する passive progressive
端末を再起動する。 再起動する
彼女は研究者だ。 研究者だ
これは新しい計算法だ。 計算法だ
日程は変更可能です。 変更可能だ
猫が部屋に飛び込んだ。 飛び込む past
名前を書き換えた。 書き換える past
英語を勉強し直した。 勉強し直す past
"""
NEGATION_AND_VOICE = """
部屋は広くなかった。 広い negated past
値段は高くありません。 高い negated
朝は何も食べませんでした。 食べる negated past
彼は学生ではない。 学生だ negated
店は静かじゃなかった。 静かだ negated past
時間がない。 ない
時間がありません。 ある negated
理由は誰にも言わず。 言う negated
窓を開けないでください。 開ける negated request
肉を食べないわけではない。 食べる
お茶を飲みませんか。 飲む invitation
質問はありませんか。 ある negated
明日は混むのではないか。 混む conjecture
先生に褒められた。 褒める past passive
子供に野菜を食べさせる。 食べる causative
一時間も待たされた。 待つ past causative-passive
辛い物は食べられない。 食べる negated possible
窓が開けてある。 開ける
許可を要しない。 要する negated
郊外に家を構えた。 構える past
"""
POLITE_AND_COLLOQUIAL = """
次回も参加したいです。 参加する desire
明日は休ませていただきます。 休む
先生が本をお読みになる。 読む
内容をご確認ください。 確認する request
返信をお願いします。 願う
駅でお待ちしております。 待つ progressive
先に行くよー 行く
寒いねぇ 寒い
それ知らないっすね 知る negated
今テレビを見てる。 見る progressive
全部食べちゃった。 食べる past completion
牛乳を買っとく。 買う preparation
これでいいんじゃない？ いい conjecture
明日は雨なんじゃない？ 雨だ conjecture
遊びに来たんじゃない。 来る negated past
鞄も持ってった。 持つ past
意味が分かんなかった。 分かる negated past
部屋の掃除をやんなきゃ。 やる obligation
あんな話は信じらんない。 信じる negated possible
そんなに食えねえよ。 食う negated possible
明日は雨かもしんない。 雨だ conjecture
一緒に帰らない？ 帰る invitation
この歌、知らない？ 知る negated
窓を閉めてくれない？ 閉める request
名前を書いといて。 書く preparation
皿を片付けといて。 片付ける preparation
そろそろ帰ろっか。 帰る volition
私は先生じゃないし。 先生だ negated
来てよかった。 来る past
心配したほどではなかった。 心配する past
設定は簡単にできます。 できる
この鞄は重たいです。 重たい
その説明では納得がいきません。 いく negated
北海道には住んだことないし。 住む negated experience
週末は予約が取れなかった。 取る negated past possible
シャツのボタンが取れた。 取れる past
車で湖まで行ってみた。 行く past attempt
野菜も食べなさい。 食べる command
この本を読みなよ。 読む
彼は肉を食べなさそう。 食べる negated appearance
その箱は重そうだ。 重い appearance
今日は休日だし。 休日だ
あの話はつまんなかった。 つまらない past
来月は引っ越すつもり。 引っ越す volition
子供みたいになった。 子供だ past appearance change
"""
ROWS = [
    row.split()
    for table in (THROUGH_ENDINGS, DERIVED, NEGATION_AND_VOICE, POLITE_AND_COLLOQUIAL)
    for row in table.strip().split("\n")
]


def head_word(sentence, predicate):
    bunsetsu = sentence.bunsetsu[predicate.bunsetsu]
    return bunsetsu.morphemes[bunsetsu.head_morpheme].text


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_the_name_and_features(bundled, row):
    predicate = bundled.parse(row[0]).predicates[-1]
    assert [predicate.lemma, *predicate.features] == row[1:]


def test_listed_predicates_share_the_ending_of_the_last(bundled):
    found = bundled.parse("水をかけたり、落としたりしないでください。").predicates
    assert [(each.lemma, each.negated) for each in found] == [("かける", True), ("落とす", True)]


def test_a_noun_of_time_begins_no_compound(bundled):
    assert [each.text for each in bundled.parse("毎朝犬を洗う。").bunsetsu] == ["毎朝", "犬を", "洗う。"]


def test_a_final_koto_is_an_order_only_where_a_kb_says_so(bundled, bundled_kb):
    regulations = analyzer('prefer ending +2: ending = "こと。"', below=bundled_kb)
    assert bundled.parse("炭水化物を減らすこと。").predicates[0].modality == ()
    assert regulations.parse("炭水化物を減らすこと。").predicates[0].modality == ("command",)


def test_the_head_word_is_the_content_word(bundled):
    sentence = bundled.parse("彼は英語を話すことができる。")
    (predicate,) = sentence.predicates
    assert head_word(sentence, predicate) == "話す"
    assert predicate.frame.startswith("話す.")
    assert cases(sentence, "話す") == {"彼は": "ガ", "英語を": "ヲ"}


def test_what_depends_on_an_ending_belongs_to_the_content(bundled):
    sentence = bundled.parse("乙は情報を管理するものとする。")
    assert [each.lemma for each in sentence.predicates] == ["管理する"]
    assert cases(sentence, "管理する") == {"乙は": "ガ", "情報を": "ヲ"}


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("権利を譲り渡し、又は建物を貸す。", "譲り渡す", "貸す"),
        ("契約を解除し、又は損害の賠償を請求する。", "解除する", "請求する"),
    ],
)
def test_a_verb_before_a_conjunction_is_a_predicate_and_the_conjunction_is_none(bundled, text, first, second):
    sentence = bundled.parse(text)
    assert [each.lemma for each in sentence.predicates] == [first, second]
    key = sentence.bunsetsu[sentence.predicates[0].bunsetsu]
    assert (key.link, key.head) == ("P", sentence.predicates[1].bunsetsu)


def test_a_compound_verb_keeps_its_morphemes(bundled):
    last = bundled.parse("猫が部屋に飛び込んだ。").bunsetsu[-1]
    assert [each.text for each in last.morphemes] == ["飛び", "込んだ", "。"]


def test_a_formal_noun_that_names_a_thing_is_no_ending(bundled):
    sentence = bundled.parse("君に言いたいことがある。")
    assert "occasional" not in sentence.predicates[0].modality
    assert sentence.predicates[-1].lemma == "ある"


def test_a_predicate_over_several_bunsetsu_modifies_a_noun_from_its_last(bundled):
    sentence = bundled.parse("読む必要がある本を選ぶ。")
    assert heads(sentence)["ある"] == "本を"
    assert list(cases(sentence, "読む")) == ["本を"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("最後まで読んだ。", ["読む"]),
        ("たまに散歩して、よく眠る。", ["散歩する", "眠る"]),
        ("猫についての本を読む。", ["読む"]),
        ("時間が経つにつれて冷える。", ["経つ", "冷える"]),
        ("静かでいいなって思った。", ["静かだ", "いい", "思う"]),
        ("家事とかしてると疲れる。", ["する", "疲れる"]),
        ("兄弟が何人かいます。", ["いる"]),
        ("自炊はあまりしない。", ["する"]),
        ("バイト代入ったら行こう。", ["入る", "行く"]),
        ("家に戻ってやり直す。", ["戻る", "やり直す"]),
        ("損は決してありません。", ["ある"]),
        ("天ぷらは揚げたてだ。", ["揚げたてだ"]),
        ("この宿がおすすめです。", ["おすすめだ"]),
        ("鍵を穴に差し込み、右に回す。", ["差し込む", "回す"]),
        ("この皿はオーブンではお使いになれません。", ["使う"]),
        ("半年ごとに一回、点検を行う。", ["行う"]),
        ("解約は書面をもって通知する。", ["通知する"]),
        ("薬は一気に飲む。", ["飲む"]),
        ("できるだけ早く帰る。", ["早い", "帰る"]),
        ("よく食べるんだよ、あいつ。", ["食べる"]),
        ("別に困らない。", ["困る"]),
        ("組み立てに半日かかった。", ["かかる"]),
        ("友達を迎えに行く。", ["迎える", "行く"]),
        ("この規約において「会員」とは、登録した者をいう。", ["登録する", "いう"]),
        ("任期は、就任の日から二年間とする。", ["する"]),
    ],
)
def test_just_these_are_the_predicates(bundled, text, names):
    assert [each.lemma for each in bundled.parse(text).predicates] == names
