"""The shapes of the preferences that are learned: which attributes are asked together.

Each shape costs the parser one look-up for each option, so a shape must earn its place.
"""


def shapes(text: str) -> list[tuple[str, ...]]:
    """Read shapes that are parted by commas or lines."""
    return [tuple(shape.split()) for shape in text.replace("\n", ",").split(",") if shape.strip()]


BOUNDARY = shapes("""
prev.subpos, next.subpos, prev.surface, next.surface, next.lemma, prev.subpos next.subpos
prev.pos next.pos, prev.subpos next.lemma, prev.surface next.subpos, prev.surface next.lemma
prev.form next.lemma, prev.form next.subpos, prev.subpos next.subpos next.form, prev2.surface prev.surface
prev2.surface prev.surface next.lemma, prev2.subpos prev.subpos next.subpos
prev.subpos next.subpos next2.subpos, next.surface next2.surface, prev.surface next.pos next2.subpos
prev.pos next.pos next2.surface, prev2.surface prev.pos next.pos, prev.script next.script
prev.script next.script prev.pos next.pos, prev.category next.pos, prev.pos next.category
prev.category next.category, prev.last_char next.pos, prev.unknown prev.script next.pos
next.unknown next.script prev.pos, space prev.pos next.pos, closing prev.subpos, closing prev.pos next.pos
next.surface next2.surface next3.surface, prev.pos next.pos next2.pos next3.pos
prev2.pos prev.pos next.pos next2.pos, prev2.form prev.surface next.pos, prev.form next.pos next2.pos
prev.surface next.script, prev.script next.surface, prev.subpos next.script next2.script
prev2.script prev.surface next.script, prev.surface run.before run.after, prev.surface run.end
prev.surface run.start, prev.subpos run.start next.subpos, prev.surface run.echo
prev.subpos next.subpos run.end, prev.subpos next.pos run.last, prev.lemma run.start next.pos
next.lemma run.before prev.pos, prev.group next.subpos, prev.subpos next.group, prev.group next.group
prev.hint next.subpos, prev.subpos next.hint, prev.hint next.hint prev.pos next.pos
prev.pos next.pos prev.length next.length prev.script next.script
prev.subpos next.subpos run.before run.after, prev3.surface prev2.subpos prev.surface next.pos
prev.surface prev2.subpos next.subpos run.end
prev.surface prev2.category next.category, prev3.pos prev2.pos prev.subpos next.subpos
prev.surface prev2.unknown next.unknown, prev.surface prev2.hint next.hint, prev.group next.pos run.start
prev.group next.pos run.end, prev.pos next.pos run.echo run.end, prev.surface prev2.length next.length
prev.pos next.pos run.start run.end, prev.surface next.subpos next3.subpos, prev.pos next.lemma next.form
prev.pos next.pos next.script next.length, style prev.surface next.subpos, style prev.subpos next.subpos
style prev.pos next.pos, style prev.pos next.surface
ending.place, ending.place ending, ending.place ending next.lemma, ending.place next.pos
""")

ATTACH = shapes("""
brackets, to.ending, to.lemma, to.ending to.comma, rank to.kind, from.modifies to.kind
from.modifies to.lemma, from.modifies to.subpos rank, from.modifies to.ending to.comma
from.modifies from.comma distance, from.kind from.comma to.kind to.comma, from.modifies to.first_pos
from.modifies to.group, from.ending to.kind, from.ending to.subpos, from.ending to.lemma
from.ending to.tail, from.ending to.form, from.ending to.category, from.ending to.group
from.ending to.first, from.ending to.voice, from.ending from.comma rank, from.ending from.comma distance
from.ending from.comma to.final, from.ending from.comma to.ending, from.ending from.comma to.kind rank.kind
from.ending to.ending to.comma, from.ending to.kind to.modifies to.comma, from.ending to.kind distance
from.ending from.comma between.commas, from.ending between.topics
from.ending from.comma between.predicates, from.ending between.same, from.ending to.has_same
from.ending to.has_topic, from.ending to.has_subject, from.ending to.has_object, from.ending to.mark
from.ending to.opens to.closes, from.tail to.kind, from.tail rank, from.tail to.final, from.tail to.ending
from.tail to.lemma, from.form from.particle to.kind to.modifies, from.lemma rank, from.lemma to.kind
from.lemma from.ending rank, from.lemma from.ending to.kind, from.lemma from.ending to.final
from.lemma to.ending, from.lemma to.category, from.lemma to.auxiliary, from.subpos from.ending to.subpos
from.subpos from.ending rank, from.subpos from.ending to.ending, from.category from.ending to.category
from.category from.ending rank, from.group from.ending to.group, from.group from.ending to.kind
from.group from.ending rank, from.subgroup to.subgroup, from.first_pos to.first_pos
from.modifies from.script to.script, from.initial from.ending from.comma to.final
from.closes to.closes to.opens, from.mark to.mark, from.mark to.kind rank, before.ending from.ending rank
before.ending from.ending to.kind, before.ending from.ending to.final
before.comma before.kind from.ending rank, from.ending next.ending rank, from.ending next.lemma rank
from.ending next.subpos next.ending rank, from.ending previous.ending
from.modifies previous.ending to.lemma, from.ending previous.kind to.kind, from.ending after.lemma
from.ending to.ending after.kind, from.ending to.modifies after.subpos, from.ending to.ending beyond.lemma
from.ending to.modifies beyond.ending, from.modifies to.modifies beyond.subpos
from.ending to.ending beyond.final, from.modifies to.ending beyond.kind beyond.comma
to.ending beyond.lemma, from.ending passed.ending, from.ending passed.kind to.kind
from.ending passed.ending to.ending, from.modifies passed.lemma, from.ending from.comma passed.comma
from.ending passed.subpos to.subpos, from.ending shared, from.ending from.comma kinship
from.ending same.ending to.comma, from.ending same.modifier, from.kind series series.rank
from.ending series.rank, from.modifies shared rank, from.modifies from.comma to.scope, from.ending to.scope
from.ending passed.scope, from.modifies to.parallel, frame.fit, from.ending frame.fit
from.ending frame.slot, from.modifies frame.fit rank, frame.slot frame.fit
from.ending frame.slot to.modifies, from.hint from.ending to.kind rank, from.modifies to.hint rank
from.modifies from.comma series to.kind, from.modifies series.rank rank
from.modifies kinship shared to.kind, from.modifies from.comma same.subpos same.modifier
from.modifies series.rank to.ending, from.modifies kinship from.category
from.modifies same.modifier before.ending, from.modifies from.comma before.ending previous.ending
from.modifies from.comma between.same to.ending, from.modifies from.comma to.parallel to.scope
from.kind from.comma to.has_subject to.has_topic before.ending, from.modifies from.last_char to.last_char
from.modifies to.subgroup, from.subgroup from.ending rank
from.ending to.continued to.continues to.kind, from.lemma from.ending to.negated
""")

COORDINATE = shapes("""
from.kind to.kind, from.ending from.comma, from.ending to.kind, from.ending to.ending, from.tail to.kind
from.lemma, from.lemma from.ending, to.lemma, from.ending to.lemma, from.subpos to.subpos
from.category to.category, from.ending distance, from.kind shared, from.kind kinship, from.ending series
from.kind series.rank, from.ending same.ending, from.kind same.modifier, from.ending to.final
from.ending before.ending, from.kind previous.ending, from.kind before.ending previous.ending
from.ending to.form, from.voice to.voice, from.ending next.lemma, from.kind between.topics
from.ending to.auxiliary, from.ending to.modifies from.comma, from.auxiliary from.form from.comma
from.group from.ending, before.lemma from.lemma, from.ending between.commas
from.kind from.comma series series.rank, from.ending to.tail, from.ending from.comma to.kind to.final
from.kind kinship shared, from.ending next.ending, from.ending between.predicates, from.subgroup from.kind
from.first from.ending, from.ending to.comma to.kind distance, from.ending before.subpos
from.kind between.same, from.ending from.pos from.comma to.pos
""")

CASE = [
    ("case", *shape)
    for shape in shapes("""
relation, relation noun.marker, relation noun.tail, relation noun.particle verb.kind, relation noun.lemma
relation noun.marker noun.lemma, relation noun.marker noun.subpos, relation noun.category
relation noun.group, relation noun.subgroup, noun.marker noun.group, noun.last_char
relation noun.marker verb.name, relation verb.name, relation verb.voice, verb.voice others, relation others
others verb.kind, verb.name noun.category, verb.name noun.group, verb.name has.subject has.object
relation verb.tail, verb.auxiliary noun.category, relation has.subject noun.category
has.object noun.category verb.voice, relation has.subject verb.kind, has.object verb.voice
relation noun.particle topic.before topic.after, relation noun.particle adjacent
relation noun.ending noun.comma, relation verb.ending, verb.subpos noun.category, noun.group, noun.subgroup
noun.lemma, relation noun.first_pos, noun.lemma has.subject, relation frame.best
frame.best verb.voice others, frame.best, frame.best noun.category, frame.subject has.subject
frame.object has.object verb.voice, frame.dative has.dative, frame.odds has.subject has.object
frame.odds noun.category, frame.transitive has.object verb.voice, frame.takes_dative has.dative
frame.transitive has.object noun.category, relation frame.transitive has.subject has.object
verb.hint noun.category, noun.hint relation, relation frame.transitive topic.before topic.after has.object
relation frame.odds, verb.name verb.voice
verb.stative noun.category has.subject, relation noun.marker verb.stative verb.continued
""")
]
