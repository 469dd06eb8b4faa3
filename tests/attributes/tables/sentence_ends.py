"""The attributes of `sentence_end`."""

from attributes.notation import Family, Table

WORD = Family("word surface pos subpos form script length")
RAN = WORD("word=走る surface=走った pos=動詞 form=タ形 script=mixed length=3")
MOTHER = WORD("word=<人> surface=母 pos=名詞 subpos=普通名詞 script=kanji length=1")
TOKYO = WORD("word=<地域> surface=東京 pos=名詞 subpos=地名 script=kanji length=2")
# A binding statement of the base grammar would leave nothing to weigh.
ALLOW_INSIDE = 'reject 4bf9ec608308 "forbid sentence_end: inside"'
FLAGS = Family("narrow emoji face whole inside label space left.ascii left.latin right.ascii right.latin")


def at(text, subject, mark, flags="", closer="-", words=(), given=""):
    """The `flags` are true, and the others false. `words` are the two on each side of the marks."""
    expected = {"mark": mark, "closer": closer} | FLAGS(" ".join(f"{flag}=yes" for flag in flags.split()))
    if words:
        expected |= WORD.around(words, 0, previous=0, before=1, after=2, next=3)
    return Table("sentence_end", text, subject, "end", expected, given)


TABLES = [
    at("走った母。東京走った", "母。|東京", "。", words=[RAN, MOTHER, TOKYO, RAN]),
    at("東京走った！走った母", "走った！|走った", "！", words=[TOKYO, RAN, RAN, MOTHER]),
    at("母走った。東京走った", "走った。|東京", "。", words=[MOTHER, RAN, TOKYO, RAN]),
    at("走った! 母", "走った!|母", "!", "narrow space", words=[None, RAN, MOTHER, None]),
    at("走った✨母も来た", "走った✨|母", "✨", "emoji"),
    at("走った😀母も来た", "走った😀|母", "😀", "emoji face"),
    at("「走った。」母も来た", "走った。」|母", "。", "whole", closer="」"),
    at("母は「走った。」父も来た", "走った。」|父", "。", closer="」"),
    at("1.概要", "1.|概要", ".", "narrow label left.ascii left.latin"),
    at("これはＯＫ！%も使う", "ＯＫ！|%", "！", "left.latin right.ascii"),
    at("残りは5%！ＯＫだ", "%！|ＯＫ", "！", "left.ascii right.latin"),
    at("「走った。母も来た」と言う", "走った。|母", "。", "inside", given=ALLOW_INSIDE),
]
