# What Datasette shows beside each table, and the questions that can be asked without writing SQL.
title: Tables
description: The knowledge base as a relational database. The tables follow the files, and cannot be changed here.
tables:
  rules:
    description: "Rules for AのBのC: when the nouns are these words, or in these classes, A modifies B (b) or C (c)."
    facets: [stage, dependency, layer, status]
  frames:
    description: One sense of a predicate, with the cases that it takes.
    facets: [layer, status]
    label_column: name
    size: 30
  slots:
    description: A case of a frame. The count is how often it was filled in the text that the frame was learned from.
    facets: [optional, role]
    label_column: cases
  examples:
    description: A word or class that fills a slot.
  amendments:
    description: What add and drop do to a class, a slot or a frame. The other tables show those as they are written.
    facets: [action, layer, status]
    label_column: text
  amendment_terms:
    description: A word or class that is added or dropped.
  classes:
    description: The semantic classes of all layers, as one tree.
    facets: [depth]
  members:
    description: A word that a class lists.
  class_statements:
    description: The statements that declare classes and list their members.
    facets: [layer, status]
    size: 30
  templates:
    description: Patterns that give a compound its structure.
    facets: [layer, status]
  template_parts:
    description: What may stand at each place of a template.
  collocations:
    description: How often the left word or class modified the right one inside a compound.
    facets: [layer]
  relations:
    description: How often A modified B (b) or C (c) among three words.
    facets: [dependency, layer]
  preferences:
    description: Weighted and binding conditions on sentence ends, words, boundaries, attachment, coordination, cases and brackets.
    facets: [decision, force, layer, status]
    label_column: id
  conditions:
    description: One condition of a preference.
    facets: [attribute]
    label_column: text
  condition_values:
    description: A word or class that a condition asks for.
  words:
    description: Words beside those of the dictionary, with their readings, parts of speech and conjugations.
    facets: [pos, conjugation, layer, status]
  splits:
    description: Characters that are cut into just these words.
  endings:
    description: What may follow a predicate's content word, and what it means.
    facets: [meanings, layer, status]
    label_column: parts
  ending_spellings:
    description: One way to spell an ending.
  counters:
    description: How a counter is read after a number.
    label_column: word
  counter_readings:
    description: A number with which a counter is read otherwise. With at_end, any number that ends so.
  chains:
    description: The order of the stages that decide AのBのC.
  settings:
    description: Switches and numbers of the methods.
  tests:
    description: What the authors expect of an analysis.
  verdicts:
    description: What reviewers accepted, rejected and noted.
    facets: [outcome, layer]
  statements:
    description: Every statement of every kind. One that is hidden also stands in a higher layer.
    facets: [kind, layer]
    label_column: id
  layers:
    description: The layers, highest first. A higher layer speaks first.
  meta:
    description: The name of the knowledge base and the version of these tables.
queries:
  unreliable_rules:
    title: Rules that are most often wrong
    description: By the share of errors among the phrases that each was learned from.
    sql: |-
      SELECT text, support, errors, round(100.0 * errors / support, 1) AS percent_wrong, id, file, line
      FROM (SELECT *, json_extract(evidence, '$.support') AS support, json_extract(evidence, '$.errors') AS errors
            FROM rules WHERE status = 'active')
      WHERE errors > 0 ORDER BY percent_wrong DESC, support DESC LIMIT 200
  strongest_preferences:
    title: The strongest preferences
    description: The weights that are furthest from zero.
    sql: |-
      SELECT text, json_extract(evidence, '$.support') AS support, id, file, line
      FROM preferences WHERE status = 'active' ORDER BY abs(weight) DESC LIMIT 100
  predicates_of_a_noun:
    title: Predicates that take a noun
    description: Type a noun, such as 本.
    sql: |-
      SELECT predicate, frames.name AS frame, cases, examples.count, id
      FROM examples JOIN slots ON slots.number = slot JOIN frames ON statement = frame
      WHERE word = :noun AND status = 'active' ORDER BY examples.count DESC LIMIT 200
  predicates_with_most_frames:
    title: Predicates with the most frames
    description: Those whose senses were told apart most finely.
    sql: |-
      SELECT predicate, count(*) AS frames FROM frames WHERE status = 'active'
      GROUP BY predicate ORDER BY frames DESC LIMIT 200
  words_in_several_classes:
    title: Words in several classes
    description: Words with several senses, or with one wrong class.
    sql: |-
      SELECT word, count(DISTINCT class) AS classes, group_concat(DISTINCT class) AS names
      FROM members GROUP BY word HAVING classes > 1 ORDER BY classes DESC, word LIMIT 200
  overruled:
    title: Statements that are not in force
    description: Those that a verdict rejects, or that a higher layer repeats.
    sql: |-
      SELECT text, status, (SELECT group_concat(note, ' ') FROM verdicts WHERE target = s.id) AS note, id, file, line
      FROM statements AS s
      WHERE number IN (SELECT number FROM statements WHERE status != 'active') ORDER BY layer, number
