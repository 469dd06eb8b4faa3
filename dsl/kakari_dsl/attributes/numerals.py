"""The settings by which numbers are read. The base grammar gives their values."""

from kakari_dsl.attributes.base import Option

OPTIONS: tuple[Option, ...] = (
    Option("number.digits", "words", (), 'the ten digits, each with its other spellings: "3 三 参/さん"'),
    Option("number.powers", "words", (), 'the powers of ten that have a name: "10000 万 萬/まん"'),
    Option("number.vague", "words", (), 'the words that stand for an unstated digit: "何/なん"'),
    Option("number.point", "words", (), 'the counter as which a decimal point is read: "点/てん"'),
    Option("number.joiners", "words", (), 'what may join two numbers in one word: "分の/ぶんの"'),
    Option(
        "number.clipping",
        "words",
        (),
        'how a number\'s end is clipped before a counter, and before which kana: "ろく/ろっ かきくけこ"',
    ),
    Option(
        "number.loose_clipping",
        "words",
        (),
        "the same before a loanword, or a noun that is not known as a counter",
    ),
    Option("number.hardening", "words", (), 'how a counter begins after a clipped number: "ほ/ぽ"'),
    Option("number.like_three", "words", (), "the numerals after which a counter sounds as it does after 3"),
    Option(
        "number.phrases",
        "words",
        (),
        'readings that depend on the words around a number and its counter: "月 [1 日] = つい たち"',
    ),
)
