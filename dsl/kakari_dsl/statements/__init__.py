"""The statements of the language, as plain data that knows nothing of files or layers."""

from importlib import import_module
from typing import TYPE_CHECKING

from kakari_dsl.statements.kinds import (
    ANY_UNITS,
    ASPECTS,
    DEFAULT_CHAIN,
    KEYWORDS,
    KINDS,
    MEANING,
    MOST_SPELLINGS,
    ROOT,
    RULE_STAGES,
    STAGES,
    Chain,
    ClassDeclaration,
    ClassName,
    ClassNumber,
    Collocation,
    Condition,
    CountedReading,
    Counter,
    Dependency,
    Ending,
    EndingPart,
    Evidence,
    Example,
    Expectation,
    Frame,
    Link,
    PartTree,
    Preference,
    Relation,
    Rule,
    Setting,
    Slot,
    Split,
    Statement,
    Template,
    TemplatePart,
    Term,
    Tree,
    Verdict,
    Word,
    WordDeclaration,
    terms_of,
)

__all__ = [
    "ANY_UNITS",
    "ASPECTS",
    "DEEPEST_NESTING",
    "DEFAULT_CHAIN",
    "KEYWORDS",
    "KINDS",
    "MEANING",
    "MOST_SPELLINGS",
    "ROOT",
    "RULE_STAGES",
    "STAGES",
    "Chain",
    "ClassDeclaration",
    "ClassName",
    "ClassNumber",
    "Collocation",
    "Condition",
    "CountedReading",
    "Counter",
    "Dependency",
    "Ending",
    "EndingPart",
    "Evidence",
    "Example",
    "Expectation",
    "Frame",
    "Link",
    "PartTree",
    "Preference",
    "Relation",
    "Rule",
    "Setting",
    "Slot",
    "Split",
    "Statement",
    "Template",
    "TemplatePart",
    "Term",
    "Tree",
    "Verdict",
    "Word",
    "WordDeclaration",
    "counter_problems",
    "describe",
    "ending_problems",
    "format_condition",
    "format_tree",
    "problems",
    "split_problems",
    "statement_id",
    "terms_of",
    "word_problems",
]

# These modules import the statements, so they are imported on first use.
_LAZY = {
    "statement_id": "statements.identity",
    "describe": "statements.prose",
    "problems": "statements.validation",
    "DEEPEST_NESTING": "statements.validation",
    "format_condition": "syntax.formatting",
    "format_tree": "syntax.formatting",
    "word_problems": "statements.word_validation",
    "split_problems": "statements.word_validation",
    "ending_problems": "statements.word_validation",
    "counter_problems": "statements.word_validation",
}

if TYPE_CHECKING:
    from kakari_dsl.statements.identity import statement_id
    from kakari_dsl.statements.prose import describe
    from kakari_dsl.statements.validation import DEEPEST_NESTING, problems
    from kakari_dsl.statements.word_validation import (
        counter_problems,
        ending_problems,
        split_problems,
        word_problems,
    )
    from kakari_dsl.syntax.formatting import format_condition, format_tree
else:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(name)
        return getattr(import_module(f"kakari_dsl.{_LAZY[name]}"), name)
