"""The shapes of the preferences that are learned: which attributes are asked together.

Each shape costs the parser one look-up for each option, so a shape must earn its place.
"""


def shapes(text: str) -> list[tuple[str, ...]]:
    """Read shapes that are parted by commas or lines."""
    return [tuple(shape.split()) for shape in text.replace("\n", ",").split(",") if shape.strip()]


BOUNDARY = shapes("""
prev.subpos, next.subpos, next.surface, next.lemma, prev.subpos next.subpos, prev.surface next.lemma
prev.subpos next.lemma, prev.form next.subpos, prev2.surface prev.surface
prev2.subpos prev.subpos next.subpos, prev.pos next.pos next2.surface, prev2.surface prev.pos next.pos
prev.script next.script, prev.script next.script prev.pos next.pos, prev.last_char next.pos
prev.unknown prev.script next.pos, next.unknown next.script prev.pos, space prev.pos next.pos
closing prev.subpos, prev2.form prev.surface next.pos, prev.form next.pos next2.pos
prev2.script prev.surface next.script, prev.subpos next.subpos run.end, prev.subpos next.pos run.last
next.lemma run.before prev.pos, prev.group next.subpos, prev.subpos next.group, prev.group next.group
prev.subpos next.hint, prev.pos next.pos prev.length next.length prev.script next.script
prev.subpos next.subpos run.before run.after, prev3.pos prev2.pos prev.subpos next.subpos
prev.surface prev2.unknown next.unknown, prev.surface prev2.hint next.hint, prev.group next.pos run.start
prev.pos next.pos run.start run.end, style prev.surface next.subpos, style prev.subpos next.subpos
style prev.pos next.pos, ending.place, ending.place ending, ending.place ending next.lemma
ending.place next.pos
""")

ATTACH = shapes("""
brackets, to.lemma, rank to.kind, from.modifies to.kind, from.modifies to.lemma, from.modifies to.subpos rank
from.modifies to.ending to.comma, from.modifies from.comma distance, from.kind from.comma to.kind to.comma
from.modifies to.first_pos, from.ending to.lemma, from.ending to.tail, from.ending to.form
from.ending to.group, from.ending to.first, from.ending to.voice, from.ending from.comma to.kind rank.kind
from.ending from.comma between.commas, from.ending from.comma between.predicates, from.ending to.mark
from.tail to.kind, from.tail rank, from.tail to.final, from.tail to.ending, from.tail to.lemma
from.form from.particle to.kind to.modifies, from.lemma rank, from.lemma from.ending to.kind
from.lemma from.ending to.final, from.lemma to.ending, from.subpos from.ending to.subpos
from.subpos from.ending to.ending, from.group from.ending to.group, from.group from.ending to.kind
from.group from.ending rank, from.subgroup to.subgroup, from.first_pos to.first_pos
from.closes to.closes to.opens, from.mark to.mark, from.mark to.kind rank, before.ending from.ending rank
before.ending from.ending to.kind, before.ending from.ending to.final
before.comma before.kind from.ending rank, from.ending next.subpos next.ending rank
from.ending previous.ending, from.modifies previous.ending to.lemma, from.ending after.lemma
from.ending to.ending after.kind, from.modifies to.modifies beyond.subpos
from.modifies to.ending beyond.kind beyond.comma, to.ending beyond.lemma, from.ending passed.ending to.ending
from.modifies passed.lemma, from.ending from.comma passed.comma, from.ending passed.subpos to.subpos
from.modifies shared rank, from.ending sense.fit to.modifies, from.modifies sense.fit rank
from.hint from.ending to.kind rank, from.modifies from.comma series to.kind
from.modifies kinship shared to.kind, from.modifies from.comma before.ending previous.ending
from.modifies from.comma between.same to.ending, from.modifies to.subgroup, from.subgroup from.ending rank
to.ending to.comma to.scope, from.ending from.comma beyond.distance, to.tail passed.modifies
passed.tail beyond.distance, to.ending to.comma to.dependents, rank next.lemma
from.ending from.comma to.depth, from.ending passed.ending, to.first rank
from.modifies from.comma rank to.scope, from.modifies from.comma rank next.ending
from.modifies from.comma rank earlier.ending, to.ending previous.group, from.ending rank from.script
from.modifies series.gap to.parallel, from.ending to.kind clause.topic beyond.kind
from.kind from.comma to.final from.ending, from.ending to.kind after.ending between.same
from.modifies to.subgroup passed.ending, from.modifies to.ending after.group
from.kind from.comma to.final to.auxiliary, from.modifies to.subgroup to.tail
from.modifies to.ending to.first, from.modifies to.ending next.group
from.kind from.comma to.final passed.group, from.modifies to.subgroup previous.subpos, from.ending to.has_same
from.ending to.has_topic to.has_subject, from.ending between.topics, from.kind series series.rank
from.modifies from.comma same.subpos same.modifier, to.ending to.comma to.auxiliary earlier.ending
from.ending to.kind earlier.scope to.scope, to.ending to.comma passed.tail from.category, rank to.last_char
from.ending rank after.tail, from.ending to.kind earlier.scope to.dependents, from.modifies series.gap to.kind
from.ending from.comma to.final earlier.topic, from.lemma from.ending to.negated
from.ending from.comma sense.fit
""")

COORDINATE = shapes("""
from.kind to.kind, from.ending from.comma, from.ending to.kind, from.ending to.ending, from.tail to.kind
from.lemma, from.lemma from.ending, to.lemma, from.subpos to.subpos, from.category to.category
from.ending distance, from.kind shared, from.ending series, from.ending same.ending, from.kind same.modifier
from.ending to.final, from.ending before.ending, from.kind previous.ending
from.kind before.ending previous.ending, from.ending to.form, from.ending next.lemma, from.ending to.auxiliary
from.ending to.modifies from.comma, from.auxiliary from.form from.comma, from.group from.ending
from.ending between.commas, from.kind from.comma series series.rank, from.ending to.tail
from.ending from.comma to.kind to.final, from.kind kinship shared, from.ending next.ending
from.subgroup from.kind, from.first from.ending, from.ending to.comma to.kind distance
from.ending before.subpos, from.ending from.pos from.comma to.pos, from.mark earlier.topic
from.closes to.closes, from.kind from.comma earlier.topic to.final, from.ending from.mark
from.ending earlier.ending, clause.topic from.ending between.topics, from.kind from.comma before.modifies
from.kind from.script to.script, from.kind from.comma earlier.topic to.first_pos, from.voice to.voice
from.ending to.lemma
""")

CASE = [
    ("case", *shape)
    for shape in shapes("""
relation, relation noun.marker, relation noun.tail, relation noun.particle verb.kind, relation noun.lemma
relation noun.marker noun.lemma, relation noun.marker noun.subpos, relation noun.category, relation noun.group
relation noun.subgroup, noun.marker noun.group, noun.last_char, relation noun.marker verb.name
relation verb.voice, verb.voice others, relation others, others verb.kind, relation verb.tail
has.object noun.category verb.voice, relation has.subject verb.kind, has.object verb.voice
relation noun.particle topic.before topic.after, relation noun.particle adjacent
relation noun.ending noun.comma, relation verb.ending, verb.subpos noun.category, relation noun.first_pos
relation frame.best, frame.best verb.voice others, frame.subject has.subject
frame.object has.object verb.voice, frame.dative has.dative, frame.odds has.subject has.object
frame.transitive has.object verb.voice, frame.takes_dative has.dative
relation frame.transitive has.subject has.object, verb.hint noun.category, noun.hint relation
relation frame.transitive topic.before topic.after has.object, relation frame.odds, verb.name verb.voice
verb.stative noun.category has.subject, relation noun.marker verb.stative verb.continued
relation sense.case sense.lead, relation sense.lacks sense.object, relation sense.lacks sense.subject
sense.dative sense.lacks, sense.means relation, relation sense, sense.case verb.voice relation
sense.object has.object verb.voice, sense.lacks topic.before topic.after sense.case
relation has.subject has.object subject.group, relation noun.group verb.form noun.compound
relation sense.lacks adjacent head.kind, relation has.subject has.object verb.form
relation noun.marker head.kind noun.predicate, relation sense.lacks adjacent verb.lemma
relation noun.category noun.compound verb.compound, relation noun.marker head.kind verb.modifies
relation has.subject has.object verb.auxiliary, relation noun.group verb.past sense.subject
relation noun.category noun.tail
""")
]
