"""A predicate and its arguments."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Argument:
    """`case` is a surface case such as ガ, and `role` the deep case that the frame gives it.

    `noun` is its word or compound without particles. It is `linked` if a dependency joins it to the
    predicate, which is not so of a conjunct such as 犬 in 犬と猫がいる.
    """

    bunsetsu: int
    case: str
    role: str | None = None
    noun: str = ""
    linked: bool = True


@dataclass(frozen=True, slots=True)
class Predicate:
    """`lemma` names it by its content: 話す for 話すことができなかった. The rest is what its endings mean.

    `voice` is active, passive, causative or causative-passive. The knowledge base names the modalities,
    which are listed from the content word outwards.
    """

    bunsetsu: int
    lemma: str
    frame: str | None
    arguments: tuple[Argument, ...]
    negated: bool = False
    past: bool = False
    voice: str = "active"
    modality: tuple[str, ...] = ()

    @property
    def features(self) -> tuple[str, ...]:
        """All that sets it apart from a plain, active statement in the present: ("negated", "possible")."""
        voice = () if self.voice == "active" else (self.voice,)
        return (*["negated"] * self.negated, *["past"] * self.past, *voice, *self.modality)
