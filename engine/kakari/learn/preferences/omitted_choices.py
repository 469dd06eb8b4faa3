"""The nouns that the engine would weigh as omitted arguments in a labelled sentence, with the answers."""

from __future__ import annotations

from kakari.core.cases.omitted_attributes import Mentions
from kakari.core.scoring.attributes import Attributes, Layout
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.gold_choices import Aligned
from kakari.learn.preferences.shapes import shapes
from kakari.pipeline import Pipeline
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.omitted import OMITTED_LABELS

OMITTED = [
    ("case", *shape)
    for shape in shapes("""
has.subject has.object, has.subject owner.path owner.case, has.subject side noun.ending
has.subject owner.path owner.case clause.ending, has.subject side between.subjects owner.case
has.subject owner.path path.subject, has.subject sense.subject, has.object sense.object sense.lacks
sense.dative sense.lacks, has.subject noun.category verb.kind, verb.name, has.subject verb.voice
has.subject owner.path clause.coordinated side, has.subject owner.path noun.particle clause.coordinated
has.subject side path.subject owner.modifies_noun, has.subject owner.path noun.marker path.subject
has.subject owner.path distance, has.subject has.object noun.tail, has.subject sense.lacks verb.subpos
has.subject owner.path owner.kind side, has.subject owner.path noun.mark owner.modifies_noun
has.subject clause.ending noun.mark, has.subject side verb.auxiliary, has.subject verb.stative verb.continued
has.object owner.path owner.case sense.lacks, head.subpos, noun.group
""")
]


class OmittedChoices:
    """The heads are the corpus's, and the cases of the linked arguments the engine's own."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline, self._option = pipeline, Attributes(Layout(ATTRIBUTES["omitted"].values()))
        self._omitted = Choices("omitted", OMITTED_LABELS)
        self.choices = (self._omitted,)

    def add(self, aligned: Aligned) -> None:
        if "cases" not in aligned.gold.labels:
            return
        found, assigner = aligned.structure, self._pipeline.cases
        structures = assigner.assign(found, self._pipeline.clauses.clauses(found))
        mentions = Mentions(found, structures)
        for structure in structures:
            predicate = structure.clause.place
            free = [
                label
                for label in range(1, len(OMITTED_LABELS))
                if not mentions.filled[predicate] >> label & 1
            ]
            mentions.set_predicate(self._option, structure)
            for mention in mentions.open_to(structure):
                mentions.set_noun(self._option, structure, mention, assigner.selector)
                relations = aligned.gold.relations(aligned.spans[predicate], aligned.spans[mention.place])
                answer = next((label for label in free if OMITTED_LABELS[label] in relations), 0)
                self._omitted.add([self._option.keys()], answer)
