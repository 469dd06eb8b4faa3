"""How the tables of expected attribute values are written.

Values are written `name=value`, with spaces between them. A flag is `yes` or `no`, and `-` is no value.
"""

from typing import NamedTuple

from kakari_dsl.attributes import ATTRIBUTES

YES, NOTHING = "yes", "-"

# The knowledge under every table.
CLASSES = """
class <物>
class <生物> in <物>
class <人> in <生物>: 母 母親 先生 教授 学生 田中 山田 さん
class <道具> in <物>
class <書物> in <道具>: 本 辞書
class <雑誌類> in <書物>: 雑誌 日誌
class <場所>
class <施設> in <場所>
class <医療施設> in <施設>: 病院
class <地域> in <場所>: 東京 大阪 都 府
class <抽象>
class <活動> in <抽象>: 教育 研究 案内 流れ
set sense.points.word: 3
set sense.points.class: 1
set sense.points.level: 0.5
set sense.points.misfit: 1
"""


class Table(NamedTuple):
    """What should be true of one option of one decision about `text`.

    `subject` is that of the decision, and `option` is its winner once the option has won. `given` holds the
    statements that the table needs besides `CLASSES`.
    """

    decision: str
    text: str
    subject: str
    option: str
    values: dict[str, str]
    given: str = ""


def values(written):
    pairs = [each.split("=", 1) for each in written.split()]
    found = {name: NOTHING if value == "no" else value for name, value in pairs}
    assert len(found) == len(pairs), f"an attribute is written twice in: {written}"
    return found


class Family:
    """The attributes that each party to a decision has, such as those of a morpheme."""

    def __init__(self, names):
        self.absent = dict.fromkeys(names.split(), NOTHING)

    def __call__(self, written):
        """One word or bunsetsu. An attribute that is not written is false, or has no value."""
        own = values(written)
        assert own.keys() <= self.absent.keys(), own.keys() - self.absent.keys()
        return self.absent | own

    def party(self, prefix, member):
        """The values of `member` as this party. None stands for a party that is not there."""
        return {f"{prefix}.{name}".lstrip("."): (member or self.absent)[name] for name in self.absent}

    def around(self, members, place, **offsets):
        """The parties that stand at these offsets from a place in a row of members."""
        found = {}
        for prefix, offset in offsets.items():
            found |= self.party(
                prefix, members[place + offset] if 0 <= place + offset < len(members) else None
            )
        return found


def condition(decision, name, value):
    """The condition of the DSL that holds if the attribute has this value."""
    if value in (YES, NOTHING):
        return name if value == YES else f"not {name}"
    is_bare = ATTRIBUTES[decision][name].kind == "label" or value.startswith("<") or "/" in value
    return f"{name} = {value}" if is_bare else f'{name} = "{value}"'
