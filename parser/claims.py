"""A document's claims: a scope for each while it is parsed, and then the passes that need them all."""

from patentkb.corpora.document import Claim, Document
from patentkb.parser.assertion import Resolver
from patentkb.parser.chart import Chart
from patentkb.parser.claim_scope import ClaimScope, ClaimSet
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.discourse import Discourse
from patentkb.parser.objects import Analysis
from patentkb.parser.words import Words


class Claims:
    def __init__(self, document: Document, grammar: CompiledGrammar, analysis: Analysis, discourse: Discourse) -> None:
        self._document, self._grammar, self._analysis, self._discourse = document, grammar, analysis, discourse
        self._claims = ClaimSet(analysis.individuals)

    def enter(self, claim: Claim, words: Words, chart: Chart) -> Resolver:
        """The resolver of the next claim's mentions."""
        return ClaimScope(claim, words, chart.things, self._claims).resolve

    def finish(self) -> None:
        """Fill in the categories, the elements, the links to the description and the findings."""
