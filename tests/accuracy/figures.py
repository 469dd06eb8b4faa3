"""How well an analyser agrees with labelled sentences, from their raw text."""

from collections import Counter


def _gold_place(gold, bunsetsu):
    """The labelled bunsetsu in which a parsed one ends."""
    return next(place for place, each in enumerate(gold) if each.start < bunsetsu.end <= each.end)


def _links(gold, parsed):
    """The parsed links between the places of labelled bunsetsu, and whether each is a coordination.

    Only a bunsetsu that ends where a labelled one does has a link that can be compared.
    """
    ends = {each.end: place for place, each in enumerate(gold)}
    return {
        ends[each.end]: (_gold_place(gold, parsed.bunsetsu[each.head]), each.link == "P")
        for each in parsed.bunsetsu[:-1]
        if each.end in ends
    }


def _cases(gold, parsed):
    """Each noun, predicate and case, by the places of labelled bunsetsu."""
    places = [_gold_place(gold, each) for each in parsed.bunsetsu]
    return {
        (places[argument.bunsetsu], places[predicate.bunsetsu], argument.case)
        for predicate in parsed.predicates
        for argument in predicate.arguments
    }


def _items(gold, parsed):
    """For each figure, the labelled items and the parsed ones."""
    links, cases = _links(gold, parsed), _cases(gold, parsed)
    labelled = list(enumerate(gold[:-1]))
    return {
        "bunsetsu_f1": (
            {(each.start, each.end) for each in gold},
            {(each.start, each.end) for each in parsed.bunsetsu},
        ),
        "attachment": (
            {(place, each.head) for place, each in labelled},
            {(place, head) for place, (head, _) in links.items()},
        ),
        "coordination_f1": (
            {(place, each.head) for place, each in labelled if each.coordinated},
            {(place, head) for place, (head, coordinated) in links.items() if coordinated},
        ),
        "topic_case": (
            {(place, each.head, each.topic_case) for place, each in labelled if each.topic_case},
            cases,
        ),
        "clause_case": (
            {(each.head, place, each.clause_case) for place, each in labelled if each.clause_case},
            cases,
        ),
    }


def measure(analyzer, sentences):
    """Each figure in percent. One that is no F1 is the share of the labelled items that were found."""
    right, wanted, given = Counter(), Counter(), Counter()
    for gold in sentences:
        parsed = analyzer.parse("".join(each.text for each in gold))
        for figure, (labelled, found) in _items(gold, parsed).items():
            right[figure] += len(labelled & found)
            wanted[figure] += len(labelled)
            given[figure] += len(found)
    totals = {
        name: (count + given[name]) / 2 if name.endswith("_f1") else count for name, count in wanted.items()
    }
    return {name: round(100 * right[name] / total, 1) for name, total in totals.items()}
