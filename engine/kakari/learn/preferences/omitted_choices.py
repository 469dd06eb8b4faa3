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
side noun.ending, noun.group, noun.tail, verb.name, verb.kind noun.lemma, noun.category verb.auxiliary
noun.repeated, between.subjects, noun.particle has.subject, clause.link clause.modified, side top.kind
noun.particle top.final owner.modifies_noun, owner.path noun.initial, side owner.path path.down
noun.ending path.up verb.kind, path.up_ending side, path.down_ending owner.case, path.weakest owner.case
path.weakest owner.tail, path.subject distance, frame.best verb.kind, frame.odds, owner.case frame.transitive
frame.takes_dative verb.voice, sense.subject sense.lacks, sense.object has.subject, sense.dative side
""")
]


class OmittedChoices:
    """Each case that a predicate lacks is a yes or no for each noun, so `none` gets no weights.

    The bunsetsu are the corpus's. The heads and the linked cases are the engine's own, so that the weights
    also learn to find an argument whose link went astray.
    """

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline, self._option = pipeline, Attributes(Layout(ATTRIBUTES["omitted"].values()))
        self._mentions = Mentions(pipeline.cases.selector)
        self._omitted = Choices("omitted", yes_or_no=True)
        self.choices = (self._omitted,)

    def add(self, aligned: Aligned) -> None:
        if "cases" not in aligned.gold.labels:
            return
        pipeline, mentions, option = self._pipeline, self._mentions, self._option
        found = pipeline.attacher.attach(aligned.structure.bunsetsu)
        structures = pipeline.cases.assign(found, pipeline.clauses.clauses(found))
        mentions.read(found, structures)
        for structure in structures:
            filled, predicate = mentions.filled(structure), aligned.spans[structure.clause.place]
            free = [case for label, case in enumerate(OMITTED_LABELS) if label and not filled >> label & 1]
            mentions.set_predicate(option, structure)
            for mention in mentions.open_to(structure):
                mentions.set_noun(option, mention)
                relations = aligned.gold.relations(predicate, aligned.spans[mention.place])
                for case in free:
                    option.set("case", case)
                    self._omitted.add_answer(option.keys(), case in relations)
