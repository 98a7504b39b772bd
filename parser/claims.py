"""A document's claims: a scope for each while it is parsed, and then the passes that need them all."""

from patentkb.corpora.document import Claim, Document
from patentkb.parser.antecedents import antecedent_findings, reference_findings
from patentkb.parser.assertion import Resolver
from patentkb.parser.chart import Chart
from patentkb.parser.claim_categories import claim_category
from patentkb.parser.claim_scope import ClaimScope, ClaimSet
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.description import Description
from patentkb.parser.discourse import Discourse
from patentkb.parser.elements import claim_elements
from patentkb.parser.numeral_findings import numeral_findings
from patentkb.parser.objects import Analysis
from patentkb.parser.support import link_to_description, support_findings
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
        document, analysis, claims = self._document, self._analysis, self._claims
        lexicon, description = self._grammar.lexicon, Description(document)
        link_to_description(claims, self._discourse)
        analysis.findings += reference_findings(document.claims)
        numbered = list(self._discourse.numbered)
        for scope in claims.scopes:
            if category := claim_category(scope, analysis.claim_categories, lexicon):
                analysis.claim_categories[scope.claim.number] = category
            analysis.elements += claim_elements(scope)
            analysis.findings += antecedent_findings(scope, description)
            numbered += (mention for thing in scope.things for mention in thing.group.mentions if mention.numerals)
        analysis.findings += numeral_findings(numbered, document)
        analysis.findings += support_findings(claims, description, analysis.elements, lexicon)
        analysis.findings.sort(key=lambda finding: finding.start)
