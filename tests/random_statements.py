"""Seeded statements and documents of every kind, with the words that are hardest to write."""

import unicodedata
from dataclasses import replace

from kakari_dsl import statements as st
from kakari_dsl.syntax.documents import Blank, Comment, Document, InnerComment, Located, tidy

PIECES = [
    *"母本𠮷ガー・、。「」『』（）＜＞〈〉：＃＊？｜＝“”→　 \t\n\0\x85\u2028\ufeff\u3099",
    *"\"\\#<>(){}[]:,*?|=!/+-.'&%@`~0４a",
    *[
        "ｶﾞ",
        "in",
        "not",
        "no",
        "null",
        "true",
        "rule ",
        "note",
        "b",
        "->",
        "1.10",
        "010",
        "1e3",
        "noun",
        "入る",
    ],
]
CLASSES = ["人", "時間", "a b", "x>y", "１、２", '"q"', "ｶ", "#", "{", "no", "a*2", "<z>"]


def text(rng):
    if rng.random() < 0.3:
        return rng.choice(["母", "学校", "入る"])
    return unicodedata.normalize("NFC", "".join(rng.choices(PIECES, k=rng.choice([0, 1, 1, 1, 2, 4]))))


def word(rng):
    return st.Word(text(rng), text(rng) if rng.random() < 0.2 else "")


def term(rng):
    return word(rng) if rng.random() < 0.7 else st.ClassName(rng.choice([*CLASSES, "*"]))


def some(rng, make, least=0, most=3):
    return tuple(make(rng) for _ in range(rng.randint(least, most)))


def maybe(rng, value):
    return value if rng.random() < 0.5 else None


def tree(rng):
    return text(rng) if rng.random() < 0.6 else some(rng, tree, 1, 2)


def condition(rng):
    negated = rng.random() < 0.3
    return rng.choice(
        [
            st.Condition("to.final", (), negated),
            st.Condition("to.word", some(rng, term), negated),
            st.Condition("from.particle", some(rng, word), negated),
            st.Condition("distance", (st.Word("4-5"), st.Word("10+"), st.Word("1")), negated),
        ]
    )


def slot(rng):
    examples = some(rng, lambda _: st.Example(term(rng), rng.choice([1, 1, 0, 120])), 0, rng.choice([3, 30]))
    return st.Slot(some(rng, text, 1, 2), examples, rng.random() < 0.3, maybe(rng, text(rng)), maybe(rng, 7))


def template(rng):
    def part(_):
        choices = some(rng, lambda _: rng.choice(["noun", term(rng)]), 1, 2)
        return st.TemplatePart(choices, rng.choice(["", "?", "+", "*"]), maybe(rng, "head"))

    return st.Template(
        text(rng), some(rng, part, 3, 3), rng.choice(["parallel", (0, (1, 2)), ((0, 1), 2), (0, 1, 2)])
    )


def filled(rng):
    return text(rng).strip() or "母"


def meanings(rng):
    return tuple(rng.sample(["negated", "past", "causative-passive", "no", "in"], rng.randint(0, 3)))


def declaration(rng):
    stem, reading = filled(rng) + "子", rng.choice(["", "よみ"])
    return rng.choice(
        [
            st.WordDeclaration(word(rng)),
            st.WordDeclaration(st.Word(stem, reading), rng.choice(["", "動詞", "助動詞"]), "", filled(rng)),
            st.WordDeclaration(st.Word(stem, text(rng)), rng.choice(["名詞", "人名", "記号", "形容動詞"])),
            st.WordDeclaration(
                st.Word(stem + "る", reading and reading + "る"), "動詞", maybe(rng, "母音動詞") or ""
            ),
        ]
    )


def ending(rng):
    parts = [st.EndingPart(some(rng, filled, 1), optional) for optional in (False, *some(rng, flip))]
    return st.Ending(tuple(rng.sample(parts, len(parts))), meanings(rng))


def flip(rng):
    return rng.random() < 0.5


def counter(rng):
    numbers = rng.sample([0, 1, 4, 20, 1000], rng.randint(0, 3))
    exceptions = tuple(st.CountedReading(number, text(rng), text(rng), flip(rng)) for number in numbers)
    return st.Counter(st.Word(filled(rng), text(rng)), exceptions)


def unit(rng, aspect):
    if rng.random() < 0.2:
        return (rng.choice([st.ANY_UNITS, "..."]),)
    return (text(rng), *(meanings(rng) if aspect == "predicates" else ()))


def expectation(rng):
    links = some(rng, lambda _: st.Link(text(rng), text(rng), maybe(rng, text(rng))), 1)
    aspect = rng.choice(st.ASPECTS)
    row = {"aspect": aspect, "units": some(rng, lambda _: unit(rng, aspect), 1)}
    form = rng.choice([{"dependency": "c"}, {"bracketing": tree(rng)}, {"links": links}, row, row])
    return st.Expectation("文" + text(rng).lstrip("\u3099"), failing=rng.random() < 0.3, **form)


def preference(rng):
    force = rng.choice(["prefer", "require", "forbid"])
    if force == "prefer":
        return st.Preference(
            force, "attach", some(rng, condition), rng.choice([0.0, 1e-05, -2.5, rng.random()])
        )
    return st.Preference(force, "attach", some(rng, condition, 1))


def amendment(rng):
    action, members = rng.choice(["add", "drop"]), some(rng, lambda _: st.Example(word(rng)), 1)
    predicate = rng.choice([word(rng), st.Word("frame"), st.Word("frame", "よみ")])
    examples = some(rng, lambda _: st.Example(term(rng), rng.choice([1, 12])), 1)
    return rng.choice(
        [
            st.Amendment(action, st.ClassName(rng.choice(CLASSES)), members),
            st.Amendment(action, predicate, examples, text(rng), some(rng, text, 1, 2)),
            st.Amendment("drop", predicate, sense=maybe(rng, text(rng))),
        ]
    )


MAKERS = [
    lambda rng: st.ClassDeclaration(
        text(rng) + "類",
        maybe(rng, rng.choice([*CLASSES, "*"])),
        some(rng, word, 0, rng.choice([3, 40])),
        maybe(rng, 12),
    ),
    lambda rng: st.Rule((word(rng), term(rng), rng.choice([term(rng), st.ClassNumber(1)])), rng.choice("bc")),
    lambda rng: st.Chain("no_phrase", tuple(rng.sample(st.STAGES, rng.randint(0, 4))), rng.choice("bc")),
    lambda rng: st.Relation(some(rng, term, 3, 3), rng.choice("bc"), rng.randrange(99)),
    declaration,
    lambda rng: st.Split(some(rng, filled, 2)),
    ending,
    counter,
    lambda rng: st.Frame(word(rng), text(rng), some(rng, slot), text(rng), flip(rng)),
    amendment,
    lambda rng: st.Collocation(term(rng), term(rng), rng.randrange(99)),
    lambda rng: st.Setting("attach.beam", (str(rng.randint(1, 9)),)),
    lambda rng: st.Verdict(
        rng.choice(["accept", "reject", "note"]),
        rng.choice(["012345678901", "12e456789012"]),
        text(rng),
        text(rng),
        text(rng),
        rng.choice(["", "01234567", "5e0c77a1", "+1.5", "-1e-05"]),
    ),
    template,
    expectation,
    preference,
]


def statement(rng):
    evidence = (("support", 14), ("no", text(rng)), ("t", rng.choice([-0.5, 2.0, 1e-07])))[
        : rng.choice([0, 0, 1, 3])
    ]
    return replace(rng.choice(MAKERS)(rng), evidence=evidence)


def comment(rng):
    return text(rng).replace("\n", "").rstrip()


def located(rng):
    made = statement(rng)
    inner = []
    if isinstance(made, st.Frame | st.ClassDeclaration):
        size = len(made.slots if isinstance(made, st.Frame) else made.members)
        places = [
            (-1, True),
            *((part, beside) for part in range(size) for beside in (False, True)),
            (size, False),
        ]
        inner = [InnerComment(comment(rng), *place) for place in places if rng.random() < 0.15]
    return Located(made, comment=maybe(rng, comment(rng)), inner_comments=tuple(inner))


def document(rng, size=12):
    """It declares every class that it uses."""
    classes = [Located(st.ClassDeclaration(name, number=number)) for number, name in enumerate(CLASSES, 1)]
    items = [
        rng.choice([located, located, lambda _: Comment(comment(rng)), lambda _: Blank()])(rng)
        for _ in range(size)
    ]
    return Document(tidy([*items, *classes]))


def mutate(rng, source):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(source) + 1)
        source = source[:start] + rng.choice(["", *PIECES]) + source[start + rng.choice([0, 1, 5]) :]
    return source
