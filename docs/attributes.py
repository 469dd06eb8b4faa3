"""Prints attributes.md from the vocabulary: python docs/attributes.py > docs/attributes.md"""

from collections.abc import Iterable, Iterator

from kakari_dsl import attributes
from kakari_dsl.attributes import Attribute, Option, compounds, predicates, sentences, words

# The families of attributes that decisions have under several prefixes.
_FAMILIES = {
    "morpheme": sentences.MORPHEME,
    "rival word": words.RIVAL,
    "word at an ending": predicates.ENDING_WORD,
    "bunsetsu": sentences.BUNSETSU,
    "neighbour": sentences.NEIGHBOUR,
    "part": compounds.PART,
    "basic phrase": compounds.BASIC_PHRASE,
}
_INTRODUCTION = """# Attributes and settings

What [`prefer`, `require`, `forbid`, `set` and `template`](language.md) may name. `docs/attributes.py` writes this page.

| Kind | Asked as |
|---|---|
| flag | `from.comma`, `not from.comma` |
| label | `distance = 4-5`: one of the listed values |
| text | `from.particle = は`; `not from.particle` if it has none |
| class | `from.category = <人>`: exactly that class, at that level of the word's main path |
| word | `from.word = 母`, `母/はは` or `<親族>`: any spelling of the word, its compound, or any class above it |

Prefer `word` when you write by hand. Parts of speech and inflected forms are JumanDic's, as `kakari parse --format json` shows them. A bunsetsu's head word is its last content word, not counting a verb that only supports another (する in 勉強する). Its `tail` is its function words in a row (には). Its `ending` is the last of them (は); if that inflects, or there is none, it is the inflected form (基本連用形), or else the fine part of speech (普通名詞). An attribute marked † depends on other links, so only `prefer` may use it."""  # noqa: E501


def _rows(listed: Iterable[Attribute]) -> Iterator[str]:
    yield "\n| Attribute | Kind | Meaning |\n|---|---|---|"
    for each in listed:
        values = f": {', '.join(each.values)}" if each.values else ""
        yield f"| `{each.name}`{' †' * each.structural} | {each.kind} | {each.meaning.format('it')}{values} |"


def _decision(name: str) -> Iterator[str]:
    left = dict(attributes.ATTRIBUTES[name])
    yield f"\n## `{name}`\n\nA positive weight favours {attributes.DECISIONS[name]}.\n"
    if name == "attach":
        yield "It has all the attributes of [`coordinate`](#coordinate), and these.\n"
        left = {key: each for key, each in left.items() if key not in attributes.ATTRIBUTES["coordinate"]}
    for prefix in dict.fromkeys(key.partition(".")[0] for key in left):
        for family, members in _FAMILIES.items():
            if all(f"{prefix}.{each.name}" in left for each in members):
                first, *_ = [left.pop(f"{prefix}.{each.name}") for each in members]
                owner = first.meaning.removeprefix(members[0].meaning.format(""))
                link = f"[{family}](#{family.replace(' ', '-')})"
                yield f"- `{prefix}.`{' †' * first.structural} is {owner}, with the attributes of a {link}."
    yield from _rows(left.values())


def _values(option: Option) -> str:
    if option.kind == "number":
        return "{:g} to {:g}".format(*option.bounds)
    return ", ".join(option.choices) or "words"


def page() -> Iterator[str]:
    yield _INTRODUCTION
    for name in attributes.ATTRIBUTES:
        yield from _decision(name)
    yield "\n## Shared attributes"
    for family, members in _FAMILIES.items():
        yield f"\n### {family.capitalize()}"
        yield from _rows(members)
    yield "\n## Settings\n\n| Setting | Values | Default | Meaning |\n|---|---|---|---|"
    for option in attributes.OPTIONS.values():
        yield f"| `{option.name}` | {_values(option)} | {' '.join(option.default)} | {option.meaning} |"
    yield "\n## Kinds of word and shapes in templates\n\n| Name | Meaning |\n|---|---|"
    for name, meaning in (attributes.WORD_KINDS | attributes.TEMPLATE_SHAPES).items():
        yield f"| `{name}` | {meaning} |"


if __name__ == "__main__":
    print("\n".join(page()).replace("\n\n\n", "\n\n"))
