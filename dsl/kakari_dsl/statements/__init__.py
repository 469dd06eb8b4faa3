"""The statements of the language, with a module for each kind. They know nothing of files or layers.

Every run imports this package, so it must not import lark, PyYAML or any other library.
"""

from kakari_dsl.statements.amendment import Amendment as Amendment
from kakari_dsl.statements.chain import DEFAULT_CHAIN as DEFAULT_CHAIN
from kakari_dsl.statements.chain import STAGES as STAGES
from kakari_dsl.statements.chain import Chain as Chain
from kakari_dsl.statements.class_declaration import ClassDeclaration as ClassDeclaration
from kakari_dsl.statements.collocation import Collocation as Collocation
from kakari_dsl.statements.common.base import Dependency as Dependency
from kakari_dsl.statements.common.base import Statement as Statement
from kakari_dsl.statements.common.base import describe as describe
from kakari_dsl.statements.common.base import problems as problems
from kakari_dsl.statements.common.base import statement_id as statement_id
from kakari_dsl.statements.common.base import terms_of as terms_of
from kakari_dsl.statements.common.evidence import Evidence as Evidence
from kakari_dsl.statements.counter import CountedReading as CountedReading
from kakari_dsl.statements.counter import Counter as Counter
from kakari_dsl.statements.ending import MEANING as MEANING
from kakari_dsl.statements.ending import MOST_SPELLINGS as MOST_SPELLINGS
from kakari_dsl.statements.ending import Ending as Ending
from kakari_dsl.statements.ending import EndingPart as EndingPart
from kakari_dsl.statements.expectation import ASPECTS as ASPECTS
from kakari_dsl.statements.expectation import Expectation as Expectation
from kakari_dsl.statements.expectation import Link as Link
from kakari_dsl.statements.expectation import Tree as Tree
from kakari_dsl.statements.expectation import format_tree as format_tree
from kakari_dsl.statements.frame import ADDED_FRAMES as ADDED_FRAMES
from kakari_dsl.statements.frame import Frame as Frame
from kakari_dsl.statements.frame import Slot as Slot
from kakari_dsl.statements.preference import Condition as Condition
from kakari_dsl.statements.preference import Preference as Preference
from kakari_dsl.statements.preference import format_condition as format_condition
from kakari_dsl.statements.relation import Relation as Relation
from kakari_dsl.statements.rule import RULE_STAGES as RULE_STAGES
from kakari_dsl.statements.rule import Rule as Rule
from kakari_dsl.statements.setting import Setting as Setting
from kakari_dsl.statements.split import Split as Split
from kakari_dsl.statements.template import PartTree as PartTree
from kakari_dsl.statements.template import Template as Template
from kakari_dsl.statements.template import TemplatePart as TemplatePart
from kakari_dsl.statements.verdict import Verdict as Verdict
from kakari_dsl.statements.verdict import content_of as content_of
from kakari_dsl.statements.word_declaration import WordDeclaration as WordDeclaration
from kakari_dsl.syntax.terms import ROOT as ROOT
from kakari_dsl.syntax.terms import ClassName as ClassName
from kakari_dsl.syntax.terms import ClassNumber as ClassNumber
from kakari_dsl.syntax.terms import Example as Example
from kakari_dsl.syntax.terms import Term as Term
from kakari_dsl.syntax.terms import Word as Word
from kakari_dsl.syntax.tokens import ANY_UNITS as ANY_UNITS

# The keywords, the YAML keys and the tables of a built database all follow this order.
_REGISTERED: tuple[type[Statement], ...] = (
    ClassDeclaration,
    Rule,
    Chain,
    Relation,
    WordDeclaration,
    Split,
    Ending,
    Counter,
    Preference,
    Frame,
    Amendment,
    Template,
    Collocation,
    Setting,
    Expectation,
    Verdict,
)
KINDS = {kind: kind.KIND for kind in _REGISTERED}
"""Each kind of statement, with its name in databases and reports."""
KEYWORDS = {keyword: example for kind in KINDS for keyword, example in kind.KEYWORDS.items()}
"""The words that a statement may begin with, each with an example."""
